"""The `atsp-explorer` command: its parser, its subcommands and their reports."""

from atsp_core.cli.parser import main

__all__ = ["main"]
