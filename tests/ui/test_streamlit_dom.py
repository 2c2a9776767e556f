"""Streamlit promises nothing about its elements but the classes st-key-…, so one file knows them, for one version."""

import re
import tomllib

from tests.solved import ROOT

INSIDES = re.compile(r"data-(testid|baseweb|stale)|st-emotion|\.st[A-Z]|#portal|st-key-[\w-]+ (>|button|div)")


def test_one_file_knows_streamlits_elements():
    sources = (file for folder in ("atsp_core", "atsp_ui", "pages") for file in (ROOT / folder).rglob("*.*"))
    texts = {file: file.read_text("utf-8") for file in sources if file.suffix in (".py", ".js", ".mjs", ".css")}
    assert [file.name for file, text in texts.items() if INSIDES.search(text)] == ["streamlit.css"]


def test_only_the_tested_streamlit_is_allowed():
    allowed = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]["dependencies"]
    tested = (ROOT / "requirements.txt").read_text("utf-8").split()
    assert next(each for each in allowed if each.startswith("streamlit")) in tested
