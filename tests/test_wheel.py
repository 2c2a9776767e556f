import os
import subprocess
import sys
import zipfile

from tests.solved import ROOT

OPEN_THE_APP = """
from streamlit.testing.v1 import AppTest
from atsp_ui.state.navigation import SITE
app = AppTest.from_file(str(SITE / "app.py"), default_timeout=120)
app.query_params["sample"] = "thirds"
app.run()
print(SITE, len(app.exception), app.success[0].value)
"""


def test_the_wheel_works_from_any_directory(tmp_path):
    subprocess.run([sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path], cwd=ROOT, check=True)
    site = tmp_path / "site-packages"
    with zipfile.ZipFile(next(tmp_path.glob("*.whl"))) as wheel:
        wheel.extractall(site)
    assert {path.name for path in site.iterdir() if path.suffix != ".dist-info"} == {"atsp_core", "atsp_ui"}
    assert (site / "atsp_ui/site/.streamlit/config.toml").is_file()

    def python(*arguments):
        environment = os.environ | {"PYTHONPATH": str(site)}
        return subprocess.check_output([sys.executable, *arguments], cwd=tmp_path, env=environment, text=True)

    assert "Wrote w.html" in python("-m", "atsp_core", "export", "thirds", "-o", "w.html")
    assert python("-c", OPEN_THE_APP).startswith(f"{site / 'atsp_ui' / 'site'} 0 All")
