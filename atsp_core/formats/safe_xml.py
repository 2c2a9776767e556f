"""XML from a stranger as a tree: no entities, bounded depth and size, and no namespace prefixes."""

from xml.etree.ElementTree import Element, TreeBuilder
from xml.parsers import expat

from atsp_core.formats.limits import MAX_DEPTH, MAX_ITEMS, check_depth, check_edges, check_items, check_vertices
from atsp_core.formats.quoting import shown
from atsp_core.model.errors import InputError

LINE = " line"  # no real attribute has a space in its name


def load_xml(text: str, root_tag: str) -> Element:
    """Drives expat itself, since ElementTree can neither stop at a limit nor tell an element's line."""
    body = text.lstrip()
    skipped = text.count("\n", 0, len(text) - len(body))
    parser, builder = expat.ParserCreate(), TreeBuilder()
    depth = elements = nodes = edges = 0

    def start(tag: str, attributes: dict[str, str]) -> None:
        nonlocal depth, elements, nodes, edges
        depth += 1
        elements += 1
        if depth > MAX_DEPTH or elements > MAX_ITEMS:
            check_depth(depth)
            check_items(elements, "XML elements")
        tag = tag.rpartition(":")[2]
        if tag == "node":
            check_vertices(nodes := nodes + 1)
        elif tag == "edge":
            check_edges(edges := edges + 1)
        if tag != "data":
            attributes[LINE] = str(parser.CurrentLineNumber + skipped)
        builder.start(tag, attributes)

    def end(tag: str) -> None:
        nonlocal depth
        depth -= 1
        builder.end(tag.rpartition(":")[2])

    def doctype(name: str, system: str | None, public: str | None, has_declarations: int) -> None:
        if has_declarations:
            raise InputError("The file declares XML entities or defaults, which could expand past the size limit.")

    parser.buffer_text = True
    parser.StartElementHandler, parser.EndElementHandler = start, end
    parser.CharacterDataHandler, parser.StartDoctypeDeclHandler = builder.data, doctype
    try:
        parser.Parse(body.encode("utf-8", "replace").decode(), True)
    except expat.ExpatError as error:
        where = f"Line {error.lineno + skipped}, column {error.offset + 1}"
        raise InputError(f"{where}: not valid XML: {expat.ErrorString(error.code)}.") from None
    root = builder.close()
    if root.tag != root_tag:
        raise InputError(f"The XML starts with the element {shown(root.tag)}, not with {root_tag!r}.")
    return root


def line_of(element: Element) -> int:
    return int(element.attrib[LINE])


def required(element: Element, attribute: str) -> str:
    if not (value := element.get(attribute)):
        raise InputError(f"Line {line_of(element)}: the {element.tag} has no {attribute!r}.")
    return value
