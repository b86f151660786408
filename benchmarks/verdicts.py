"""Chooses the thresholds of the verdict, and judges a predictor with each design left out in turn."""

import itertools
import math
from typing import NamedTuple

OUTLOOKS = ("easy", "slow", "unlikely")


class Ended(NamedTuple):
    """One routing: what a predictor said beforehand, and how it ended."""

    design: str
    value: float
    outlook: str


def verdict(value: float, bounds: tuple[float, float]) -> str:
    return OUTLOOKS[sum(value >= bound for bound in bounds)]


def thresholds(runs: list[Ended]) -> tuple[float, float]:
    """Of the pairs with the fewest errors, the one in the widest gaps. A dirty run called easy counts for three."""
    values = sorted({run.value for run in runs})
    gaps = [(math.sqrt((a + 1) * (b + 1)) - 1, math.log((b + 1) / (a + 1))) for a, b in zip(values, values[1:])]
    gaps.append((2 * values[-1] + 1, 0))

    def faults(pair: tuple[tuple[float, float], ...]) -> tuple[int, float]:
        said = [(verdict(run.value, (pair[0][0], pair[1][0])), run.outlook) for run in runs]
        errors = sum(3 if one == ("easy", "unlikely") else one[0] != one[1] for one in said)
        return errors, -pair[0][1] - pair[1][1]

    slow, unlikely = min(itertools.combinations_with_replacement(gaps, 2), key=faults)
    return slow[0], unlikely[0]


def left_out(folds: dict[str, list[Ended]]) -> list[tuple[Ended, str]]:
    """Takes, by design, all runs as a fit without that design sees them. Returns each run with its verdict."""
    judged = []
    for design, runs in folds.items():
        bounds = thresholds([run for run in runs if run.design != design])
        judged += [(run, verdict(run.value, bounds)) for run in runs if run.design == design]
    return judged
