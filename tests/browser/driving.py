"""What a user does and sees in the graph view."""

from playwright.sync_api import expect

expect.set_options(timeout=30_000)
PLAYER = "(window.atspLink?.player ?? player)"


def shows(page, stage, step=0):
    expect(page.locator(".atsp-player")).to_have_attribute("data-shown", f"{stage}:{step}")


def settled(page):
    """Waits until the server has answered all that the browser told it."""
    page.wait_for_function("window.atspLink && !atspLink.waiting && !atspLink.dirty")
    expect(page.get_by_test_id("stApp")).to_have_attribute("data-test-script-state", "notRunning")


def on_screen(page, node):
    """Where a vertex is, by its id in the picture: "panel:vertex:level"."""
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
