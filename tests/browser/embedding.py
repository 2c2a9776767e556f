"""Whether an exported file fits its frame."""

# Each step that does not, with what sticks out. A game is tried in its wordiest position for each number of buttons.
MISFITS = """() => {
    const player = atspPlayer, one = (selector) => document.querySelector(selector);
    function fault() {
        const scrolling = ["html", ".atsp-column", ".atsp-summary"].map((name) => [name, one(name)]);
        for (const [name, { scrollHeight, clientHeight, scrollWidth, clientWidth }] of scrolling) {
            const excess = Math.max(scrollHeight - clientHeight, scrollWidth - clientWidth);
            if (excess > 1) return `${name} by ${excess}`;
        }
        const { height } = one(".atsp-stage").getBoundingClientRect();
        return height < 240 ? `its picture is ${height} high` : "";
    }
    function wordiest({ positions, figures }) {
        const length = ({ caption, words, moves }) =>
            JSON.stringify([caption, words, moves.map((move) => move.text)]).length;
        const kind = ({ moves, figure }) => `${moves.length} ${figures[figure]?.chart?.frame}`;
        const sorted = Object.values(positions).sort((a, b) => length(a) - length(b));
        return new Map(sorted.map((position) => [kind(position), position])).values();
    }
    return player.chapters.flatMap(({ steps }, chapter) => steps.flatMap((key, step) => {
        player.go(chapter, step);
        let found = fault();
        for (const position of player.game ? wordiest(player.game.game) : []) {
            player.game.showPosition(position);
            found ||= fault();
        }
        return found ? [`${key}: ${found}`] : [];
    }));
}"""
