"""Fits the model's rates to routed results. Every rate is at least 0, and every design weighs about the same."""
from collections import Counter
from typing import NamedTuple, Optional, Union

import numpy as np
from scipy.optimize import nnls

# The features that each figure may use. The others cannot cause it, or carry over badly to other designs.
USES = {
    "wire": "length stubs vias vias_high pins_one_way wire_below wire_blocked pins_busy",
    "vias": "vias vias_high pins pins_high pins_one_way pins_along_rows wire_below wire_crowded pins_busy",
    "violations": "pins pins_one_way loops shortcuts seam_blocked seam_pins seam_crowded wire_below wire_pins wire_crowded "
    "wire_excess pins_busy pins_crowded vias_crowded vias_bulky layer_jammed crossing_jammed pool_busy",
    "lasting": "wire_below wire_excess wire_crowded pins_crowded layer_jammed crossing_jammed pool_busy pool_jammed",
    "capacitance": "stubs pins ground coupling_busy",
}

# The least rates, for what the routings hold too little of to show: a wire where there is no track.
LEAST = {"violations": {"wire_excess": 1.0, "wire_below": 0.2}, "lasting": {"wire_excess": 0.25, "wire_below": 0.03}}


class Sample(NamedTuple):
    """One routing. The arrays go by row, column, layer and feature. What a run did not reach is None."""

    design: str
    variant: str
    label: str
    names: list[str]
    facts: dict
    amounts: np.ndarray
    guided: np.ndarray
    violations: np.ndarray
    lasting: Optional[np.ndarray]
    # A run that was stopped early has their sums alone.
    wire: Union[np.ndarray, float, None]
    vias: Union[np.ndarray, float, None]
    capacitance: Optional[float]
    outlook: Optional[str]

    def expected(self, figure: str, rates: dict[str, np.ndarray]) -> np.ndarray:
        """By row and column."""
        return self.amounts.sum(2) @ rates[figure]


def pooled(values: np.ndarray, side: int) -> np.ndarray:
    """Sums over the layers and over squares of this side, a row for each square."""
    sums = values.sum(2)
    for axis in (0, 1):
        sums = np.add.reduceat(sums, np.arange(0, sums.shape[axis], side), axis)
    return sums.reshape(-1, *values.shape[3:])


def counts(samples: list[Sample], figure: str, used: np.ndarray) -> np.ndarray:
    """A Poisson fit by multiplicative steps. Places are judged at three scales, since a marker often lies beside its cause."""
    runs = Counter(one.design for one in samples)
    rows, seen, exposure = [], [], 0
    for one in samples:
        amounts, real = np.maximum(0, one.amounts[..., used]), getattr(one, figure)
        weight = (real.sum() + 200) ** -0.8 * runs[one.design] ** -0.5
        scales = [(0.3, amounts.reshape(-1, used.sum()), real.ravel())] if figure == "violations" else []
        scales += [(share, pooled(amounts, side), pooled(real, side)) for share, side in ((0.7, 1 if figure == "violations" else 2), (6, 14))]
        for share, table, found in scales:
            rows.append(share * table[found > 0])
            seen.append(share * weight * found[found > 0])
            exposure += share * weight * table.sum(0)
    table, found = np.vstack(rows), np.concatenate(seen)
    least = np.array([LEAST[figure].get(name, 0) for name in samples[0].names])[used]
    rates = found.sum() / (exposure + 1e-9) / used.sum()
    for _ in range(300):
        rates = np.maximum(least, rates * (found / (table @ rates + 2e-4) @ table) / (exposure + 1e-9))
    return rates


def amounts(samples: list[Sample], figure: str, used: np.ndarray) -> np.ndarray:
    """Least squares on squares of the chip, on the totals, and most on how one design's routings differ."""
    runs = Counter(one.design for one in samples)
    rows, wanted, totals = [], [], {}
    for one in samples:
        table, real = pooled(one.amounts[..., used], 7), getattr(one, figure)
        weight = runs[one.design] ** -0.5
        if isinstance(real, np.ndarray):
            real = pooled(real, 7)
            rows.append(weight * table / np.linalg.norm(real))
            wanted.append(weight * real / np.linalg.norm(real))
        total = table.sum(0) / np.sum(real)
        rows.append(3 * weight * total[None])
        wanted.append([3 * weight])
        totals.setdefault(one.design + one.variant, []).append(total)
    for some in totals.values():
        rows.append((4 if figure == "capacitance" else 12) * (np.array(some) - np.mean(some, 0)) / len(some) ** 0.5)
        wanted.append(np.zeros(len(some)))
    return nnls(np.vstack(rows), np.concatenate(wanted))[0]


def fit(samples: list[Sample]) -> dict[str, np.ndarray]:
    rates = {}
    for figure, names in USES.items():
        used = np.array([name in names.split() for name in samples[0].names])
        method = counts if figure in LEAST else amounts
        rates[figure] = np.zeros(len(used))
        rates[figure][used] = method([one for one in samples if getattr(one, figure) is not None], figure, used)
    return rates
