"""Runs the unit tests of the player's pure modules, which are the *.test.mjs beside this file."""

import os
import shutil
import subprocess
from pathlib import Path

import pytest


@pytest.mark.parametrize("file", sorted(Path(__file__).parent.glob("*.test.mjs")), ids=lambda file: file.name)
def test_module(file):
    if not (node := shutil.which("node")):
        give_up = pytest.fail if os.environ.get("CI") == "true" else pytest.skip
        give_up("Node was not found. Install it to run the JavaScript unit tests.")
    done = subprocess.run([node, "--test", file], capture_output=True, encoding="utf-8")
    assert done.returncode == 0, done.stdout + done.stderr
