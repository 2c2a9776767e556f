"""The screens of earlier releases, whose addresses must keep working."""

# What `step=1`, `step=2`, … reach. This list never changes.
NUMBERED = """
problem build-a-tour best-tour lp cycles classes rounds log-n budgets light local equal-weights new-vertex round-through
loose-ends patch slivers longer-rings everyone-rich debt terminal-budgets pick-terminals flow-theorem narrow-exit
total-budget find-cycle unpaid-cycle two-levels find-cycle-again no-such-cycle both-kinds debt-vanishes one-kind double
debt-half unpaid-walk paid-moves paid-walk skipped-terminal detour stuck pick-sink wrong-part sink-exit sink-proof bill
who-pays terminal-pays patch-pays six four hundred pieces too-much restart restarts-end twice buy-a-cycle refusal
next-round accounts real-tours summary way-on
""".split()  # noqa: SIM905

# Keys that are gone, each with the screen that replaces it.
MOVED = {
    "flow-theorem": "how-many",
    "narrow-exit": "wheel",
    "sink-proof": "took-debt",
    "six": "receipt-rounded",
    "four": "four-states",
}
