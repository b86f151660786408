"""Fits the model's rates to routed results. Every rate is at least 0, and every design weighs about the same."""
from collections import Counter
from typing import NamedTuple, Optional

import numpy as np
from scipy.optimize import nnls

# The features that a figure may not use: they cannot cause it, or carry over badly to other designs.
NO_VIOLATIONS = ("length", "stubs", "vias", "shared_pins")
NO_VIAS = ("length", "loops", "shortcuts", "seam_crowded", "vias_crowded", "wire_crowded", "pins_crowded", "wire_excess", "vias_bulky")
NO_WIRE = (*NO_VIAS[1:], "seam_blocked", "seam_pins", "vias_fat", "shared_pins")


class Sample(NamedTuple):
    """One routing. The arrays go by g-cell, and then by layer and feature. A first pass alone has no later figures."""

    design: str
    label: str
    fewer_layers: bool
    names: list[str]
    amounts: np.ndarray
    places: np.ndarray
    guided: np.ndarray
    violations: np.ndarray
    lasting: Optional[np.ndarray]
    wire: Optional[np.ndarray]
    vias: Optional[np.ndarray]

    def pooled(self, values: np.ndarray, side: int) -> np.ndarray:
        """Sums by g-cell, over the layers and over squares of this side."""
        _, square = np.unique(self.places // side @ [1 << 16, 1], return_inverse=True)
        sums = np.zeros((square.max() + 1, *values.shape[2:]))
        np.add.at(sums, square, values.sum(1))
        return sums


def counts(samples: list[Sample], figure: str, used: np.ndarray) -> np.ndarray:
    """A Poisson fit by multiplicative steps. Places are judged at three scales, since a marker often lies beside its cause."""
    runs = Counter(one.design for one in samples)
    rows, seen, exposure = [], [], 0
    for one in samples:
        amounts, real = one.amounts * used, getattr(one, figure)
        weight = (real.sum() + 200) ** -0.8 * runs[one.design] ** -0.5
        scales = [(0.3, amounts.reshape(-1, len(used)), real.ravel())]
        scales += [(share, one.pooled(amounts, side), one.pooled(real, side)) for share, side in ((0.7, 1), (6, 14))]
        for share, table, found in scales:
            rows.append(share * table[found > 0])
            seen.append(share * weight * found[found > 0])
            exposure += share * weight * table.sum(0)
    table, found = np.vstack(rows), np.concatenate(seen)
    rates = used * found.sum() / (exposure + 1e-9) / used.sum()
    for _ in range(300):
        rates *= found / (table @ rates + 2e-4) @ table / (exposure + 1e-9)
    return rates


def amounts(samples: list[Sample], figure: str, used: np.ndarray) -> np.ndarray:
    """Least squares on squares of the chip, on the totals, and most on how one design's routings differ."""
    runs = Counter(one.design for one in samples)
    rows, wanted, totals = [], [], {}
    for one in samples:
        table, real = one.pooled(one.amounts * used, 7), one.pooled(getattr(one, figure), 7)
        weight = runs[one.design] ** -0.5
        total = table.sum(0) / real.sum()
        rows += [weight * table / np.linalg.norm(real), 3 * weight * total[None]]
        wanted += [weight * real / np.linalg.norm(real), [3 * weight]]
        totals.setdefault(one.design, []).append(total)
    for some in totals.values():
        rows.append(12 * (np.array(some) - np.mean(some, 0)) / len(some) ** 0.5)
        wanted.append(np.zeros(len(some)))
    return nnls(np.vstack(rows), np.concatenate(wanted))[0]


def fit(samples: list[Sample]) -> dict[str, np.ndarray]:
    def without(names: tuple) -> np.ndarray:
        return np.array([float(name not in names) for name in samples[0].names])

    whole = [one for one in samples if one.wire is not None]
    # On too few layers the router adds wire and vias that it would not in a real flow.
    usual = [one for one in whole if not one.fewer_layers]
    return {
        "lasting": counts(whole, "lasting", without(NO_VIOLATIONS)),
        "violations": counts(samples, "violations", without(NO_VIOLATIONS)),
        "wire": amounts(usual, "wire", without(NO_WIRE)),
        "vias": amounts(usual, "vias", without(NO_VIAS)),
    }
