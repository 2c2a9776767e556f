"""The options that say how to read FILE, and the graph that they lead to."""

import argparse
from argparse import Namespace
from dataclasses import fields

from atsp_core.examples.samples import read_file_or_sample
from atsp_core.formats import CHOICES, ReadOptions, parse_number
from atsp_core.model.graph import Graph


def add_reading_options(parser: argparse.ArgumentParser) -> None:
    group = parser.add_argument_group("reading the file")
    group.add_argument("--weight", metavar="ATTR", help="the attribute or column with the weights, or none")
    group.add_argument("--threshold", metavar="VALUE", help="of many weights, those up to this become cheap")
    group.add_argument("--largest-component", action="store_true", help="keep the largest strongly connected part")
    group.add_argument("--undirected", action="store_true", help="make every edge go both ways")
    group.add_argument("--no-edge", metavar="VALUE", help="the value that stands for a missing edge, or none")
    group.add_argument("--encoding", metavar="NAME", help="such as cp1251")
    group.add_argument("--sheet", metavar="NAME", help="of a workbook")
    meanings = {
        "format": "where the ending and the content do not tell",
        "layout": "of a table",
        "header": "whether a table's first row names its columns",
        "decimal": "the decimal mark",
    }
    for name, choices in CHOICES.items():
        group.add_argument(f"--{name}", choices=choices, help=meanings[name])


def read_graph(options: Namespace) -> Graph:
    reading = {field.name: getattr(options, field.name) for field in fields(ReadOptions)}
    if options.threshold is not None:
        reading["threshold"] = parse_number(options.threshold, "--threshold")
    return read_file_or_sample(options.file, ReadOptions(**reading))
