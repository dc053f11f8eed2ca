"""A net's verdict and class by HiGHS, from the feasibility problems of docs/theory.md.

Its answers are in floating point and are not checked. Only the time in its solver is counted: not
reading the net, nor building the problems, nor an attempt that ends without an answer.
"""

import time
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

import highspy
import numpy as np
from numpy.typing import NDArray

from net import Net

INFINITY = highspy.kHighsInf
SECONDS_PER_ATTEMPT = 5.0
ANSWERS = {highspy.HighsModelStatus.kOptimal: True, highspy.HighsModelStatus.kInfeasible: False}

Pose = Callable[[highspy.Highs], None]


@dataclass(frozen=True)
class Decision:
    answer: str
    seconds: float


class Decider:
    def __init__(self, net: Net) -> None:
        self.places, self.transitions = net.places, len(net.effects)
        self.starts = np.cumsum([0, *map(len, net.effects[:-1])], dtype=np.int32)
        self.indices = np.array([p for effect in net.effects for p in effect], dtype=np.int32)
        self.changes = np.array([c for effect in net.effects for c in effect.values()], dtype=float)
        self.totals = np.array([sum(effect.values()) for effect in net.effects], dtype=float)
        self.seconds = 0.0

    def decide(self) -> Decision:
        self.seconds = 0.0
        any_counts = partial(self.counts, 0, np.ones(self.transitions))
        if not self.first_holds(any_counts, partial(self.weights, 0, -1)):
            return Decision("degree 1, C", self.seconds)
        if self.first_holds(partial(self.weights, 1, 0), partial(self.counts, 0, self.totals)):
            classes = "C"
        elif self.first_holds(self.any_weights, partial(self.counts, 1, self.totals)):
            classes = "D"
        else:
            classes = "A or B"
        return Decision(f"non-terminating, {classes}", self.seconds)

    def first_holds(self, first: Pose, second: Pose) -> bool:
        """Exactly one of the two is feasible, so the second is there in case the first fails."""
        for pose in (first, second):
            highs = highspy.Highs()
            highs.setOptionValue("output_flag", False)
            highs.setOptionValue("threads", 1)
            highs.setOptionValue("time_limit", SECONDS_PER_ATTEMPT)
            pose(highs)
            started = time.process_time()
            highs.run()
            feasible = ANSWERS.get(highs.getModelStatus())
            if feasible is not None:
                self.seconds += time.process_time() - started
                return feasible == (pose is first)
        raise TimeoutError("HiGHS has no answer")

    def counts(self, gain: float, worth: NDArray[np.float64], highs: highspy.Highs) -> None:
        """Counts that add at least `gain` to every place, and are worth at least 1."""
        none, zeros = np.zeros(0, dtype=np.int32), np.zeros(self.transitions)
        least, most = np.full(self.places, float(gain)), np.full(self.places, INFINITY)
        highs.addRows(self.places, least, most, 0, none, none, np.zeros(0))
        matrix = (len(self.indices), self.starts, self.indices, self.changes)
        highs.addCols(self.transitions, zeros, zeros, zeros + INFINITY, *matrix)
        add_at_least_one(highs, worth)

    def weights(self, least: float, rise: float, highs: highspy.Highs) -> None:
        """Weights of at least `least`, whose sum no transition raises by more than `rise`."""
        places, zeros = np.zeros(self.places), np.zeros(self.transitions)
        highs.addVars(self.places, places + least, places + INFINITY)
        matrix = (len(self.indices), self.starts, self.indices, self.changes)
        highs.addRows(self.transitions, zeros - INFINITY, zeros + rise, *matrix)

    def any_weights(self, highs: highspy.Highs) -> None:
        self.weights(0, 0, highs)
        add_at_least_one(highs, np.ones(self.places))


def add_at_least_one(highs: highspy.Highs, factors: NDArray[np.float64]) -> None:
    used = np.flatnonzero(factors).astype(np.int32)
    highs.addRow(1, INFINITY, len(used), used, factors[used])
