"""From y′_sp back to G, and the patched F."""

from atsp_core.scene.words import Names, nth, num
from atsp_ui.shell.router import open_page
from atsp_ui.views.stage_summary import explain, stage_checks
from atsp_ui.widgets import text

session = open_page()
run, name = session.run, Names(session.run.instance.names)
patches = run.local.patches
explain(
    session,
    "patching",
    f"Back in G, each Uᵢ has a loose end where flow enters and one where it leaves; a walk Pᵢ joins them. Of these "
    f"{len(patches)} walks, {sum(patch.terminal is not None for patch in patches)} must pass a terminal. The result F "
    f"weighs {num(run.instance.weight(run.local.F))}.",
)
text.table(
    [
        {
            "walk": nth("P", i),
            "entered by": name.split_edge(patch.entry),
            "left by": name.split_edge(patch.exit),
            "must pass": "" if patch.terminal is None else name(patch.terminal),
            "vertices": name.walk(patch.walk, 30),
        }
        for i, patch in enumerate(patches)
    ]
)
stage_checks(session, "patching")
