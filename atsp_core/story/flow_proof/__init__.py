"""Steps through the proof of Theorem 2.1, with the run's own terminals and numbers."""

from atsp_core.algorithm.flow_proof import MOST_TERMINALS, flow_proof
from atsp_core.algorithm.terminals import terminals_within
from atsp_core.model.run import Run
from atsp_core.scene.step import Chapter, Step, lemma
from atsp_core.scene.words import at_most, num, tex
from atsp_core.story.debt import debt_picture
from atsp_core.story.flow_proof.theorem import BACK, SAMPLE, TO_SAMPLE, TheoremSteps
from atsp_core.story.run_view import RunView
from atsp_core.story.version_1 import numbered_keys

TITLE = "Why so few terminals?"
OUTLINE = (
    "T ← a minimal sink set for s; k ← |T|",
    "f ← the flow with the most uneven z",
    "ℓ terminals are large: zᵢ ≥ 1/4",
    "A holds them, and no room enters A",
    "so room out of A ≤ 2·(large z)",
    "Bᵢ holds a small tᵢ, fed mostly from A",
    "B* ← where the Bᵢ overlap",
    "each Bᵢ∖B* gets > 3/4 from A and B*",
    "B* passes on no more than it gets",
    "so room out of A ≥ (k − ℓ)/2",
    "so k ≤ 8·c(δ⁺(s))",
)


def proof_chapter(run: Run) -> Chapter:
    view = RunView(run)
    if obstacle := _obstacle(view):
        return Chapter(TITLE, OUTLINE, (obstacle,))
    proof = flow_proof(run.instance.n, run.x, run.instance.expensive, run.routing.terminals)
    steps = tuple(TheoremSteps(view, proof).steps())
    return Chapter(TITLE, OUTLINE, steps, numbered_keys("flow_theorem", steps))


def _obstacle(view: RunView) -> Step | None:
    """The one step that says why the proof cannot be followed on this run, if it cannot."""
    run, x = view.run, view.x_symbol
    T, total = run.routing.terminals, run.regime.expensive_flow
    if view.no_debt:
        why = f"{x} puts only {num(total)} on expensive edges, and the theorem needs at least 1"
        if not total:
            why = "A single vertex has no edges" if run.instance.n == 1 else f"{x} uses no expensive edge"
        return Step(
            "The theorem is not needed here",
            f"{why}, so this run has no terminals to count. To follow the proof, open {SAMPLE}.",
            line=0,
            lemma=lemma("Condition (1) fails for S = V", rf"c(\delta^-(V))={tex(total)}<1"),
            scene=lambda: view.flow(f"{x} on G", run.x, x).scene(),
            key="not-needed",
            links=(TO_SAMPLE,),
            main=True,
        )
    bound = (r"|T|\le 8\,c(\delta^+(s))", at_most(len(T), 8 * total))
    needed = T
    if run.choices.spare_terminals:
        needed = terminals_within(run.instance.n, run.x, run.instance.expensive, T).terminals
    if needed != T:
        spare = next(t for t in T if t not in needed)
        verdict = "fails" if len(T) > 8 * total else "happens to hold"
        return Step(
            "T is not minimal",
            f"The other terminals could take all the debt without {view.name(spare)}, so the theorem says nothing "
            f"about this T: its bound {verdict}, with {len(T)} against {num(8 * total)}. Switch the spare terminals "
            "off to follow the proof.",
            line=0,
            lemma=lemma("Theorem 2.1 needs a minimal T", *bound),
            scene=lambda: debt_picture(view).mark([spare], how="fault").scene(),
            key="not-minimal",
            links=(BACK,),
            main=True,
        )
    if len(T) > MOST_TERMINALS:
        return Step(
            "Too many terminals to follow",
            f"The bound holds, with {len(T)} terminals against {num(8 * total)}. But finding the proof's flow can mean "
            f"trying every subset of T, so this view stops at {MOST_TERMINALS} terminals; try {SAMPLE}.",
            line=0,
            lemma=lemma("Theorem 2.1", *bound),
            scene=lambda: debt_picture(view).mark(T).scene(),
            key="too-many",
            links=(TO_SAMPLE, BACK),
            main=True,
        )
    return None
