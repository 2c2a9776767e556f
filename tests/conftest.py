import gc

import pytest

# With the usual 700, a fifth of the time goes to searching the runs that the tests share for garbage.
gc.set_threshold(50_000)


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """The browser tests stay on one worker, so that they share one server and one browser."""
    for item in items:
        if item.path.parent.name == "browser":
            item.add_marker(pytest.mark.xdist_group("browser"))
