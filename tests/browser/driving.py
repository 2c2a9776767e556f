"""What a user does and sees in the player."""

from playwright.sync_api import TimeoutError, expect

expect.set_options(timeout=30_000)
PLAYER = "atspPlayer"
PHONE = {"viewport": {"width": 390, "height": 844}, "has_touch": True, "is_mobile": True}


def appears(page, selector):
    """Looks at every frame, where `expect` would pause for up to a second between its looks."""
    try:
        page.wait_for_function("selector => document.querySelector(selector) !== null", arg=selector)
    except TimeoutError:
        marks = page.evaluate("[...document.querySelectorAll('.atsp-player, .atsp-task')].map(e => ({ ...e.dataset }))")
        raise AssertionError(f"{selector} did not appear at {page.url}, which has {marks}") from None


def shows(page, stage, step=0):
    """`step` is an index, or a step's key."""
    if isinstance(step, str) and not step.endswith("?"):
        appears(page, f".atsp-player[data-page='{stage}'][data-step='{step}']")
    else:
        appears(page, f".atsp-player[data-shown='{stage}:{step}']")


def settled(page):
    """Waits until the server has answered all that the browser told it."""
    page.wait_for_function("window.atspLink && !atspLink.link.waiting && !atspLink.link.dirty")
    appears(page, "[data-testid=stApp][data-test-script-state=notRunning]")


def has_all_frames(page):
    """Waits until the server has sent the whole page's frames."""
    page.wait_for_function(
        "window.atspLink && !atspLink.answer.atRoot && !atspLink.answer.more && !atspLink.link.waiting"
    )
    settled(page)


def scroll_to(element):
    """Also waits for the scroll's event. It comes with the next frame, and closes a list opened meanwhile."""
    element.scroll_into_view_if_needed()
    element.evaluate("() => new Promise(done => requestAnimationFrame(done))")


def turn_to(page, stage, step):
    """Goes to a step of an exported file by its address."""
    page.evaluate("hash => { location.hash = hash }", f"{stage}-{step}")
    shows(page, stage, step)


def at_rest(page):
    """Waits until the step is shown and its motion is over."""
    page.wait_for_function(f"{PLAYER}.frame && {PLAYER}.shown.frame === {PLAYER}.frame && !{PLAYER}.picture.moving")


def on_screen(page, node):
    """Where a vertex is, by its id in the picture: "panel:vertex:level"."""
    at_rest(page)
    return page.evaluate(
        f"""id => {{
            const {{ network, element }} = {PLAYER}.picture;
            const at = network.canvasToDOM(network.getPosition(id)), box = element.getBoundingClientRect();
            return [at.x + box.left, at.y + box.top];
        }}""",
        node,
    )


def drag(page, node, dx, dy):
    x, y = on_screen(page, node)
    page.mouse.move(x, y)
    page.mouse.down()
    page.mouse.move(x + dx, y + dy, steps=8)
    page.mouse.up()


def zoom(page):
    return page.evaluate(f"{PLAYER}.picture.network.getScale()")


def lit(page):
    """The ids of the vertices that are lit."""
    return page.evaluate(f"{PLAYER}.picture.figure.nodes.filter(node => {PLAYER}.picture.haloOf(node)).map(n => n.id)")


def made(page, moves):
    """Waits until the game shows the position after these moves."""
    appears(page, f".atsp-task[data-moves='{' '.join(moves)}'][aria-busy=false]")
