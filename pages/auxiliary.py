"""The auxiliary graph of each class and its sink U_i."""

from atsp_core.story.words import Names, nth
from atsp_ui.shell.router import open_page
from atsp_ui.views.stage_summary import explain, stage_checks
from atsp_ui.widgets import text

session = open_page()
local, name = session.run.local, Names(session.run.instance.names)
classes = list(zip(local.partition, local.auxiliary, strict=False))
moves = "cheap edges, and expensive ones that a terminal pays for" if session.run.routing.terminals else "cheap edges"
explain(
    session,
    "auxiliary",
    f"Inside a class we may move by {moves}. Uᵢ is a strong component that no such move leaves; it is smaller than its "
    f"class in {sum(part != graph.U for part, graph in classes)} of these {len(classes)}.",
)
text.table(
    [
        {
            "class": nth("V", i),
            "vertices": name.set(part),
            "components": len(graph.components),
            "sinks": len(graph.sinks),
            "Uᵢ": name.set(graph.U),
        }
        for i, (part, graph) in enumerate(classes)
    ]
)
stage_checks(session, "auxiliary")
