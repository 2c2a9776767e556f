"""Every check's id, title and statement, in the order in which checks are reported."""

from typing import Literal, NamedTuple

Relation = Literal["≤", "<", "=", "≥", ">"]


class Rule(NamedTuple):
    id: str
    title: str
    statement: str
    relation: Relation = "="
    by_ratio: bool = False  # the tightest place has the largest left/right, not the least slack
    sides: tuple[str, str] | None = None  # what they are called, where neither is the expected value of the other


_FLOWS, _DEGREES = ("inflow", "outflow"), ("in-degree", "out-degree")


# fmt: off
_BY_STAGE = {
    "instance": (
        Rule("two_weights", "There are at most two weights", "edges that weigh neither w₀ nor w₁ = 0"),
        Rule("strongly_connected", "G is strongly connected", "strong components of G = 1"),
        Rule("rounded_up", "Rounding lowers no weight", "own weight of e ≤ w(e)", "≤"),
        Rule("rounding_threshold", "Weights are rounded at one threshold",
             "edges not rounded to the largest weight on their side of w₀ = 0"),
    ),
    "held_karp": (
        Rule("x_on_edges", "x* is non-negative and lies on edges of G", "entries that are negative or off G = 0"),
        Rule("x_balanced", "x* is balanced at every vertex", "x*(δ⁻(v)) = x*(δ⁺(v))", sides=_FLOWS),
        Rule("x_cuts", "x* crosses every cut", "x*(δ⁺(S)) ≥ 1", "≥"),
        Rule("x_pinned", "x* is the solution that the instance pins", "x*(e) = pinned x(e)"),
        Rule("lp_primal", "The LP's own optimum is feasible", "constraints that it violates = 0"),
        Rule("lp_dual_signs", "The duals are non-negative and belong to cuts", "duals that are not = 0"),
        Rule("lp_dual", "The duals overcharge no edge", "π(u) − π(v) + duals of the cuts that (u,v) leaves ≤ w(u,v)",
             "≤"),
        Rule("lp_value", "The duals prove the LP's value", "LP value = Σ duals = weight of the LP's solution"),
        Rule("x_optimal", "x* is optimal", "w(x*) = Σ duals"),
        Rule("lp_rounds", "Each round's x is a circulation that violates the cuts it adds", "faults in the rounds = 0"),
        Rule("own_lp_primal", "In the own weights, the LP's optimum is feasible", "constraints that it violates = 0"),
        Rule("own_lp_dual_signs", "In the own weights, the duals are non-negative and belong to cuts",
             "duals that are not = 0"),
        Rule("own_lp_dual", "In the own weights, the duals overcharge no edge",
             "π(u) − π(v) + duals of the cuts that (u,v) leaves ≤ own weight of (u,v)", "≤"),
        Rule("own_lp_value", "In the own weights, the duals prove the bound",
             "bound = Σ duals = weight of the LP's solution"),
        Rule("expensive_flow", "The expensive flow is summed correctly", "stated value = x*(E₁)"),
        Rule("regime", "α follows from the expensive flow", "α = 100 if x*(E₁) ≥ 1, 3 if it is 0, and 6 between"),
    ),
    "terminals": (
        Rule("detours", "Lemma 3.3: expensive edges are replaced by cheap paths",
             "detours that are missing, needless or no cheap path = 0"),
        Rule("x_prime", "Lemma 3.3: x′ is x* with its detours", "x′(e) = x*(e) on E₀ + flow of the detours through e"),
        Rule("lemma_3_3", "Lemma 3.3: the detours at most double the weight", "w(x′) ≤ 2·w(x*)", "≤"),
        Rule("no_terminals", "With x*(E₁) < 1 nothing is routed", "terminals, and entries of f and its records = 0"),
        Rule("terminals_suffice", "Lemma 3.4: T can take all the expensive flow", "most that can reach T = x*(E₁)"),
        Rule("f_within_x", "Lemma 3.4: f stays within x*", "edges without 0 ≤ f(e) ≤ x*(e) = 0"),
        Rule("f_saturates", "Lemma 3.4: f saturates the expensive edges", "f(e) = x*(e) on E₁"),
        Rule("f_conserved", "Lemma 3.4: f passes through non-terminals", "f(δ⁻(v)) = f(E₀ ∩ δ⁺(v))", sides=_FLOWS),
        Rule("f_stops", "Lemma 3.4: no cheap flow leaves a terminal", "f(E₀ ∩ δ⁺(t)) = 0"),
        Rule("terminals_receive", "Lemma 3.4: every terminal receives flow", "f(δ⁻(t)) > 0", ">"),
        Rule("terminals_minimal", "Theorem 2.1: no terminal can be dropped", "most that can reach T − t < x*(E₁)", "<"),
        Rule("terminal_count", "Lemma 3.4: there are few terminals", "|T| ≤ 8·x*(E₁)", "≤"),
        Rule("few_terminals", "A minimal T is smaller still (our own argument, not peer-reviewed)", "|T| < 2·x*(E₁)",
             "<"),
        Rule("trials", "Each vertex was dropped or kept for a reason", "trials that do not replay = 0"),
        Rule("debt_paths", "The debt paths make up f", "faults in the paths and their sum = 0"),
        Rule("f_acyclic", "No debt path goes round a cycle of cheap edges", "paths that do = 0"),
        Rule("lb_definition", "lb is what its definition says",
             "lb(v) = (w₀·x*(δ⁻(v)) + w₁·⌈f(δ⁻(v))⌉ if v ∈ T)/10"),
        Rule("lb_light", "lb is what the cheap edges can pay", "lb(v) = w₀·x′(δ⁻(v)), halved where α = 6"),
        Rule("lb_floor", "lb covers the cheap edges", "lb(v) ≥ w₀·x*(δ⁻(v))/2 where α = 6, and /10 where α = 100", "≥"),
        Rule("lemma_3_5", "Lemma 3.5: lb is a lower bound", "lb̄(V) ≤ 10·w(x*)", "≤"),
        Rule("lb_total", "lb is a lower bound", "lb(V) ≤ w(x*)", "≤"),
    ),
    "split_graph": (
        Rule("definition_3_6", "Definition 3.6: x*_sp splits x* into f and the rest", "x*_sp(e) = its defined value"),
        Rule("fact_3_7", "Fact 3.7: debt is paid only at terminals", "edges that change or skip a level wrongly = 0"),
        Rule("fact_3_8", "Fact 3.8: x*_sp is a circulation", "x*_sp(δ⁻(v)) = x*_sp(δ⁺(v))", sides=_FLOWS),
        Rule("fact_3_9", "Fact 3.9: x*_sp crosses every cut of G", "x*_sp(δ⁺(U_sp)) ≥ 1", "≥"),
    ),
    "auxiliary": (
        Rule("partition", "The classes partition V", "faults in the classes = 0"),
        Rule("aux_preimages", "Definition 3.10: each auxiliary edge has a preimage of its kind",
             "edges with a wrong preimage = 0"),
        Rule("aux_edges", "Definition 3.10: no auxiliary edge or shorter preimage is missed",
             "edges that are missing or too long = 0"),
        Rule("aux_components", "The auxiliary graphs' components and sinks are right", "components misstated = 0"),
        Rule("sink_component", "U_i is a sink component of its auxiliary graph", "classes where it is not = 0"),
    ),
    "rerouting": (
        Rule("bypass_edges", "X_i⁻ enters U_i on one level, g_i stays inside, X_i⁺ leaves",
             "edges misplaced or used beyond x*_sp = 0"),
        Rule("bypass_amount", "A_i takes over half a unit (a whole one where α < 100)",
             "x*_sp(X_i⁻) = x*_sp(X_i⁺) = that amount"),
        Rule("bypass_flow", "g_i carries X_i⁻ to X_i⁺", "what X_i⁻ and g_i bring to v = what g_i and X_i⁺ take away",
             sides=_FLOWS),
        Rule("fact_3_11", "Fact 3.11: debt that ends inside U_i meets a terminal",
             "free or expensive exits with no cheap path from a terminal = 0"),
        Rule("x_prime_sp", "x′_sp is x*_sp with X_i⁻ and X_i⁺ redirected and g_i removed",
             "edges whose pieces do not add up = 0"),
        Rule("x_prime_sp_balanced", "x′_sp is a circulation", "x′_sp(δ⁻(v)) = x′_sp(δ⁺(v))", sides=_FLOWS),
        Rule("y_prime_sp_edges", "Lemma 3.12: y′_sp lies on edges of G′_sp",
             "entries that are negative or off G′_sp = 0"),
        Rule("y_prime_sp_balanced", "Lemma 3.12: y′_sp is a circulation", "y′_sp(δ⁻(v)) = y′_sp(δ⁺(v))",
             sides=_DEGREES),
        Rule("lemma_3_12", "Lemma 3.12: y′_sp respects the degree caps", "y′_sp(δ⁻(v)) ≤ ⌈2·x*_sp(δ⁻(v))⌉", "≤", True),
        Rule("light_caps", "y′_sp respects the degree caps", "y′_sp(δ⁻(v)) ≤ ⌈x′(δ⁻(v))⌉", "≤", True),
        Rule("lemma_3_12_visits", "Lemma 3.12: y′_sp passes each A_i once", "y′_sp(δ⁻(A_i)) = 1"),
    ),
    "patching": (
        Rule("y_sp", "y_sp is y′_sp mapped back from the A_i", "y_sp(e) = y′_sp of the pieces of e"),
        Rule("y", "y is y_sp with the two copies joined", "y(e) = y_sp of the images of e"),
        Rule("loose_ends", "u_i and v_i are the ends of A_i's two edges", "classes with other ends = 0"),
        Rule("walks", "P_i leads from u_i to v_i inside V_i, along preimages", "walks that do not = 0"),
        Rule("walk_rule", "P_i passes a terminal if debt enters A_i and the exit is free or expensive",
             "such walks without a terminal = 0"),
        Rule("walks_shortest", "P_i uses the fewest auxiliary edges", "auxiliary edges used = fewest possible"),
        Rule("patched_sum", "F is y and the walks", "F(e) = y(e) + Σ P_i(e)"),
        Rule("patched_on_edges", "F consists of edges of G", "entries that are negative or off G = 0"),
        Rule("patched_eulerian", "F is Eulerian", "|δ⁻_F(v)| = |δ⁺_F(v)|", sides=_DEGREES),
        Rule("lemma_3_14", "Lemma 3.14: F leaves every class", "|δ⁺_F(V_i)| ≥ 1", "≥"),
        Rule("lemma_3_15", "Lemma 3.15: only bad classes leave debt", "debt(C) ≤ Σ bad(i) over the P_i in C", "≤"),
        Rule("lemma_3_15_balanced", "Lemma 3.15: where y_sp is a circulation, there is no debt", "debt(C) = 0"),
        Rule("lemma_3_16", "Lemma 3.16: y is light in every component", "w(y on C) ≤ 6·lb̄(C)", "≤", True),
        Rule("claim_6", "Claim 6: P_i enters no vertex often", "|δ⁻_P(v)| ≤ 4", "≤"),
        Rule("claim_7", "Claim 7: terminals cover P_i's expensive edges", "|E₁ ∩ E(P_i)| ≤ 2·|T ∩ V(P_i)|", "≤", True),
        Rule("lemma_3_17", "Lemma 3.17: every walk is light", "w(P_i) ≤ 4·lb̄(P_i)", "≤", True),
        Rule("lemma_3_13", "Lemma 3.13: every component of F is light", "w(C) ≤ 10·lb̄(C)", "≤", True),
        Rule("lightness", "F is α-light", "w(C) ≤ α·lb(C)", "≤", True),
        Rule("bill_payers", "Each copy of each edge of F has one payer: its head, or a terminal in its component",
             "copies without such a payer = 0"),
        Rule("bill_limits", "No vertex pays more than its limit", "what v pays ≤ α·lb(v)", "≤", True),
    ),
    "tour": (
        Rule("merge_lb", "The merge uses the algorithm's lb", "the merge's lb(v) = lb(v) by its definition"),
        Rule("merge_lb_total", "The merge's lb is a lower bound", "lb(V) ≤ w(x*)", "≤"),
        Rule("merge_epsilon", "ε is small enough for the factor 901", "values of ε outside 0 < ε ≤ 1/200 = 0"),
        Rule("eulerian_partition", "The H_i are disjoint, connected and Eulerian, and cover V", "faults in them = 0"),
        Rule("partition_light", "Every H_i is 3α-light", "w(H_i) ≤ 3α·lb(H_i)", "≤", True),
        Rule("partition_sorted", "The H_i are sorted by falling lb", "lb(H_i) ≥ lb(H_i+1)", "≥"),
        Rule("round_eulerian", "Each round's F is an Eulerian set of edges of G", "faults in it = 0"),
        Rule("round_crosses", "Each round's F leaves every component of E*", "|δ⁺_F(V_i)| ≥ 1", "≥"),
        Rule("round_light", "Each round's F is α-light", "w(C) ≤ α·lb(C)", "≤", True),
        Rule("merge_steps", "Each step of the merge follows from the one before", "records that do not replay = 0"),
        Rule("cycle_limits", "Cycles are measured against the allowance", "limit used = α·(3·lb(H_low) + s)"),
        Rule("cycles_taken", "Every cycle taken is within its limit", "w(cycle) ≤ α·(3·lb(H_low) + s)", "≤", True),
        Rule("cycles_refused", "No cycle within the limit is passed over",
             "w(cheapest cycle out of S) > α·(3·lb(H_low) + s)", ">"),
        Rule("groups_within", "Every group of F that joins E* is within its allowance", "lb(W) ≤ 3·lb(H_i) + s", "≤",
             True),
        Rule("restart_needed", "A restart has a group beyond its allowance", "lb(W) > 3·lb(H_i) + s", ">"),
        Rule("restart_knapsack", "A restart's knapsack is not overfull",
             "Σ lb(H_j ∩ W) over the chosen ≤ (2/3)·lb(W) − lb(H_i ∩ W)", "≤"),
        Rule("restart_light", "A restart's new subgraph is 3α-light", "w(H) ≤ 3α·lb(H)", "≤", True),
        Rule("restart_progress", "A restart makes progress", "rise of Σ lb(H)² ≥ s²/3", "≥"),
        Rule("charged_once", "No H_i pays twice for cycles, or twice for F", "times charged ≤ 1", "≤"),
        Rule("charges_x", "The cycles are paid for", "w(cycles in E*) ≤ (3 + ε)·α·lb(V)", "≤"),
        Rule("charges_f", "The edges from F are paid for", "w(F's edges in E*) ≤ (3 + ε)·α·lb(V)", "≤"),
        Rule("tour_valid", "The tour is a closed walk through every vertex", "faults in the walk = 0"),
        Rule("tour_edges", "The tour walks exactly the final E*", "times e is walked = copies of e in E*"),
        Rule("tour_weight", "The tour weighs what is stated", "stated weight = w(tour)"),
        Rule("tour_bound", "Theorem 1.2: lb pays for the tour", "w(tour) ≤ (9 + 2ε)·α·lb(V)", "≤"),
        Rule("theorem_3_2", "Theorem 3.2: the tour is within 901 times the LP", "w(tour) ≤ 901·w(x*)", "≤"),
        Rule("polished_valid", "The polished tour is a closed walk through every vertex", "faults in the walk = 0"),
        Rule("polished_weight", "The polished tour weighs what is stated", "stated weight = own weight of its edges"),
        Rule("polished_no_worse", "Polishing did no harm", "polished ≤ tour, both in the own weights", "≤"),
    ),
}
# fmt: on

RULES = {rule.id: rule for rules in _BY_STAGE.values() for rule in rules}
STAGE_OF = {rule.id: stage for stage, rules in _BY_STAGE.items() for rule in rules}
