"""What a user does and sees on the editor's canvas."""

from playwright.sync_api import expect

SHEET = "atspEditor.editor.sheet"


def answered(page):
    """Waits until the server has made every edit and the page is at rest."""
    expect(page.locator(".atsp-editor")).to_have_attribute("data-pending", "0")
    expect(page.get_by_test_id("stApp")).to_have_attribute("data-test-script-state", "notRunning")


def press(page, label):
    page.get_by_role("button", name=label, exact=True).click()


def spot(page, *names):
    """Where a vertex is on the screen, or the middle between two."""
    return page.evaluate(
        f"""names => {{
            const sheet = {SHEET}, box = sheet.element.getBoundingClientRect();
            const all = names.map((name) => sheet.network.canvasToDOM(sheet.spot(sheet.named(name))));
            const mean = (axis) => all.reduce((sum, at) => sum + at[axis], 0) / all.length;
            return [box.left + mean("x"), box.top + mean("y")];
        }}""",
        list(names),
    )


def click(page, *names):
    page.mouse.click(*spot(page, *names))


def pull(page, start, end):
    page.mouse.move(*start)
    page.mouse.down()
    page.mouse.move(*end, steps=4)
    page.mouse.up()


def drawn_edges(page):
    """Each edge as "a>b", or as "a>>b" if it is expensive."""
    return page.evaluate(
        f"""() => {{
            const {{ figure, home, style }} = {SHEET};
            const arrow = (edge) => (edge.width === style.thick ? ">>" : ">");
            return figure.edges.map((edge) => home.get(edge.from).name + arrow(edge) + home.get(edge.to).name).sort();
        }}"""
    )
