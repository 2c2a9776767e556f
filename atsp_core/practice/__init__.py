"""Practice: the student makes the algorithm's decisions, and the run goes on from each valid one.

work.py holds the run so far, decision.py says what a decision must provide, game.py strings them into one game, and
seeds.py makes the graphs.

A handed-in link is a list of moves, which must mean the same on every machine and in every release. So nothing here
may depend on which optimum a solver returns, and the keys of moves and our own answers belong to the link format.
"""

from atsp_core.practice.game import practice_story
from atsp_core.practice.seeds import parse_seed, seeded_work
from atsp_core.practice.work import MOST_VERTICES, Work, work_on

__all__ = ["MOST_VERTICES", "Work", "parse_seed", "practice_story", "seeded_work", "work_on"]
