"""Keys that the format does not know, and what their writer may have meant."""

import json
import re
from collections.abc import Collection, Iterator, Mapping, Sequence
from difflib import get_close_matches

from atsp_core.checks.evidence import IgnoredKey

_LISTED = 12
# The paper's symbols and other natural names, in the form that `_bare` gives.
_SYNONYMS = {
    "t": "terminals",
    "xstar": "x",
    "xstarsp": "x_sp",
    "splitgraph": "x_sp",
    "gsp": "x_sp",
    "lowerbound": "lb",
    "lp": "lp_value",
    "flow": "f",
    "nodes": "vertices",
    "version": "format_version",
    "classes": "partition",
    "walks": "patches",
    "p": "patches",
}


def unknown_keys(
    given: Mapping[str, object], known: Collection[str], prefix: str = "", elsewhere: Collection[str] = ()
) -> Iterator[IgnoredKey]:
    """The keys of one object that are not `known`. `elsewhere` has the paths of keys that may have been misplaced."""
    unused = {name: prefix + name for name in known if given.get(name) is None}
    for key in given:
        if key not in known:
            misplaced = [path for path in elsewhere if path.rpartition(".")[2] == key]
            yield IgnoredKey(prefix + key, misplaced[0] if misplaced else unused.get(_likely(key, unused), ""))


def ignored_sentences(ignored: Sequence[IgnoredKey]) -> list[str]:
    """One for each likely misspelling, and one for all the other keys."""
    sentences = [
        f"The key {quoted(path)} was ignored; did you mean {quoted(meant)}?" for path, meant in ignored if meant
    ]
    if others := [quoted(path) for path, meant in ignored if not meant]:
        more = f" and {len(others) - _LISTED} more" if len(others) > _LISTED else ""
        sentences.append(f"Ignored, since the format has no such key: {', '.join(others[:_LISTED])}{more}.")
    return sentences[:_LISTED]


def quoted(path: str) -> str:
    return json.dumps(path if len(path) <= 60 else f"{path[:59]}…", ensure_ascii=not path.isprintable())


def _likely(key: str, names: Collection[str]) -> str:
    by_bare = {_bare(name): name for name in names}
    bare = _bare(key[:100])
    if bare not in by_bare and _SYNONYMS.get(bare) in names:
        return _SYNONYMS[bare]
    return next((by_bare[match] for match in get_close_matches(bare, by_bare, 1, 0.75)), "")


def _bare(key: str) -> str:
    return re.sub(r"[\W_]", "", key.casefold())
