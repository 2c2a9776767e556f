"""Gets the first picture ready while the browser is still loading Streamlit."""

import gc
import sys
import threading
import time
from importlib import import_module

from streamlit import delta_generator, runtime
from streamlit.runtime.pages_manager import PagesManager

from atsp_core.deferred import import_deferred

BRIEF_TURN = 0.0002  # seconds for which the warm-up may keep the server waiting for the interpreter
HEAD_START = 2  # seconds in which a browser that is opening has the processor to itself


def start() -> None:
    """Call it just before Streamlit is started in this process."""
    # Two threads must not import NumPy at once. This makes even a deep link begin in app.py, where it waits
    # for the one import that the warm-up begins with too.
    PagesManager.uses_pages_directory = False
    # Or the first element would search all loaded modules, for a tenth of a second, to see if this is a bare script.
    delta_generator._use_warning_has_been_displayed = True
    threading.Thread(target=_warm_up, name="warm-up", daemon=True).start()


def _warm_up() -> None:
    while not runtime.exists() or runtime.get_instance().state is runtime.RuntimeState.INITIAL:
        time.sleep(0.01)
    usual_turn = sys.getswitchinterval()
    sys.setswitchinterval(BRIEF_TURN)
    gc.disable()  # nearly all that is made here stays for good, so the collector need not look at it, now or later
    try:
        import_module("atsp_ui.shell.router")
        if runtime.get_instance().state is runtime.RuntimeState.NO_SESSIONS_CONNECTED:  # or another page may be wanted
            import_module("atsp_ui.player.component").prepare_lesson()
    finally:
        gc.freeze()
        gc.enable()
        sys.setswitchinterval(usual_turn)
    time.sleep(HEAD_START)
    import_deferred()
    gc.freeze()
