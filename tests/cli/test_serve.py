"""Starting the app, with Streamlit's entry point and its look-ups replaced, so that no socket is opened."""

import sys
from unittest.mock import Mock

import pytest
from streamlit import net_util
from streamlit.web.server.server_util import is_url_from_allowed_origins

from atsp_core.cli import main


@pytest.fixture
def start(monkeypatch):
    def start(*arguments, **environment):
        for name, value in environment.items():
            monkeypatch.setenv(name, value)
        assert main(arguments) == 0
        return dict(zip(sys.argv[3::2], sys.argv[4::2], strict=True))

    monkeypatch.delenv("STREAMLIT_SERVER_ADDRESS", raising=False)
    monkeypatch.delenv("STREAMLIT_BROWSER_SERVER_ADDRESS", raising=False)
    monkeypatch.setattr("atsp_core.cli.serve.run_module", Mock())
    monkeypatch.setattr("atsp_ui.shell.warm_up.start", Mock())
    monkeypatch.setattr(sys, "argv", [])
    monkeypatch.setattr(net_util, "get_internal_ip", Mock(return_value="127.0.0.1"))
    monkeypatch.setattr(net_util, "get_external_ip", Mock(return_value=None))
    return start


@pytest.mark.parametrize(
    ("arguments", "environment", "listens", "shown"),
    [
        ((), {}, "127.0.0.1", "127.0.0.1"),
        (("--host", "lab.example"), {"STREAMLIT_SERVER_ADDRESS": "other.example"}, "lab.example", "lab.example"),
        ((), {"STREAMLIT_SERVER_ADDRESS": "lab.example"}, "lab.example", "lab.example"),
        (("--host", "0.0.0.0"), {}, "0.0.0.0", "127.0.0.1"),
        (("--host", "::1"), {}, "::1", "[::1]"),
        ((), {"STREAMLIT_BROWSER_SERVER_ADDRESS": "proxy.example"}, "127.0.0.1", None),
    ],
)
def test_the_address_shown_follows_the_host(start, arguments, environment, listens, shown):
    flags = start(*arguments, **environment)
    assert (flags["--server.address"], flags.get("--browser.serverAddress")) == (listens, shown)


def test_a_foreign_origin_causes_no_outside_request(start):
    look_up = net_util.get_external_ip
    assert not is_url_from_allowed_origins("http://other.example")
    assert look_up.call_count == 1  # which shows that this is where Streamlit would ask
    start()
    assert not is_url_from_allowed_origins("http://other.example")
    assert look_up.call_count == 1
