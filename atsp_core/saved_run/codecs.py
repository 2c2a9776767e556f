"""Building blocks that describe a JSON shape once, for both reading and writing."""

import math
from collections.abc import Callable, Iterable, Iterator, Mapping
from decimal import Decimal
from typing import Any, NamedTuple

from atsp_core.checks.evidence import IgnoredKey
from atsp_core.formats.quoting import shown
from atsp_core.saved_run.spelling import unknown_keys


class Malformed(Exception):
    """What is wrong, as the end of a sentence. The key's path is put together on the way up."""

    def __init__(self, problem: str, path: str = "") -> None:
        super().__init__(problem)
        self.problem, self.path = problem, path


class Codec(NamedTuple):
    read: Callable[[Any], Any]
    write: Callable[[Any], Any]
    # The keys that `read` passes over, in data at a path. None if this shape holds no records.
    ignored: Callable[[Any, str], Iterator[IgnoredKey]] | None = None


def expected(what: str, found: object) -> Malformed:
    if isinstance(found, list):
        return Malformed(f"should be {what}, not a list of {len(found)}")
    words = {dict: "an object", type(None): "null", bool: str(found is True).lower()}
    return Malformed(f"should be {what}, not {words.get(type(found)) or shown(found)}")


def read_at(step: str | int, read: Callable[[Any], Any], data: object) -> Any:
    try:
        return read(data)
    except Malformed as error:
        error.path = (f"[{step}]" if isinstance(step, int) else f".{step}") + error.path
        raise


def _same(value: Any) -> Any:
    return value


def typed(kind: type, what: str) -> Codec:
    def read(data: object) -> object:
        if type(data) is not kind:
            raise expected(what, data)
        return data

    return Codec(read, _same)


def _read_text(data: object) -> str:
    if not isinstance(data, str):
        raise expected("a string", data)
    if not data.isascii() and any("\ud800" <= character <= "\udfff" for character in data):
        raise Malformed("holds half of a character")
    return data


def _read_float(data: object) -> float:
    if type(data) not in (int, Decimal) or not math.isfinite(value := float(str(data))):
        raise expected("a finite number", data)
    return value


def _read_name(data: object) -> str:
    if type(data) not in (str, int):
        raise expected("a vertex's name, as a string or an integer", data)
    return _read_text(str(data))


NAME = Codec(_read_name, _same)
TEXT = Codec(_read_text, _same)
FLOAT = Codec(_read_float, float)
FLAG = typed(bool, "true or false")
OBJECT = typed(dict, "an object")
LIST = typed(list, "a list")


def one_of(words: Mapping[str, object]) -> Codec:
    spelling = {value: word for word, value in words.items()}

    def read(data: object) -> object:
        if not isinstance(data, str) or data not in words:
            raise expected(" or ".join(f'"{word}"' for word in words), data)
        return words[data]

    return Codec(read, spelling.__getitem__)


def nullable(codec: Codec) -> Codec:
    return Codec(
        lambda data: None if data is None else codec.read(data),
        lambda value: None if value is None else codec.write(value),
        codec.ignored,
    )


def many(item: Codec, length: int | None = None) -> Codec:
    """A list, as a tuple."""

    def read(data: object) -> tuple[Any, ...]:
        entries = LIST.read(data)
        if length is not None and len(entries) != length:
            raise expected(f"a list of {length}", data)
        return tuple([read_at(i, item.read, entry) for i, entry in enumerate(entries)])

    def ignored(data: object, path: str) -> Iterator[IgnoredKey]:
        if item.ignored and isinstance(data, list):
            yield from (key for entry in data for key in item.ignored(entry, f"{path}[]"))

    return Codec(read, lambda values: list(map(item.write, values)), ignored if item.ignored else None)


def row(shape: str, *columns: Codec) -> Codec:
    """A list with one entry of each kind, as a tuple."""

    def read(data: object) -> tuple[Any, ...]:
        if not isinstance(data, list) or len(data) != len(columns):
            raise expected(shape, data)
        return tuple([read_at(i, column.read, data[i]) for i, column in enumerate(columns)])

    return Codec(read, lambda values: [column.write(value) for column, value in zip(columns, values, strict=True)])


def table(shape: str, *columns: Codec, key: Callable[[Iterable[Any]], Any] = tuple, zeros: bool = False) -> Codec:
    """Rows [key parts..., value], as a dict. An entry of 0 means the same as none, unless `zeros` keeps it."""
    rows = many(row(shape, *columns))

    def read(data: object) -> dict[Any, Any]:
        entries = {}
        for i, values in enumerate(rows.read(data)):
            name = key(values[:-1]) if len(columns) > 2 else values[0]
            if name in entries:
                raise Malformed("repeats an earlier entry", f"[{i}]")
            entries[name] = values[-1]
        return entries if zeros else {name: value for name, value in entries.items() if value}

    def write(entries: Mapping[Any, Any]) -> Any:
        return rows.write((*name, value) if len(columns) > 2 else (name, value) for name, value in entries.items())

    return Codec(read, write)


def record(build: Callable[..., Any], optional: Iterable[str] = (), /, **fields: Codec) -> Codec:
    """An object whose keys are the attributes of a record. An `optional` one may be missing or null."""
    may_lack = frozenset(optional)

    def read(data: object) -> Any:
        given = OBJECT.read(data)
        for name in fields:
            if name not in given and name not in may_lack:
                raise Malformed("is missing", f".{name}")
        present = (name for name in fields if name not in may_lack or given.get(name) is not None)
        return build(**{name: read_at(name, fields[name].read, given[name]) for name in present})

    def write(value: object) -> dict[str, Any]:
        return {name: codec.write(getattr(value, name)) for name, codec in fields.items()}

    def ignored(data: object, path: str) -> Iterator[IgnoredKey]:
        if isinstance(data, dict):
            yield from unknown_keys(data, fields, f"{path}.")
            for name, codec in fields.items():
                if codec.ignored:
                    yield from codec.ignored(data.get(name), f"{path}.{name}")

    return Codec(read, write, ignored)
