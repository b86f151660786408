"""What the model says of some guides and what the router made of them, both by g-cell and layer."""
import json
import re
import subprocess
from pathlib import Path

import numpy as np

from cases import Case
from measure import HOME, open_text

MARKER = re.compile(r"violation type: (?!Recheck).*\n(?:.*srcs.*\n)?\s*bbox = \(\s*(\S+), (\S+)\s*\) - \(\s*(\S+), (\S+)\s*\) on Layer (\S+)")
WIRING = re.compile(r"(?:ROUTED|NEW) (\S+) (?:TAPER )?\( (\d+) (\d+)(?: \d+)? \) (\S+)(?: (\S+) (\S+))?")


class Grid:
    """The g-cells of a case. Maps go by row, column and layer."""

    def __init__(self, facts: dict):
        self.lines = [np.array(one) for one in facts["lines"]]
        self.layers = {name: number for number, name in enumerate(facts["layers"])}
        self.units = facts["units"]
        self.side = facts["side"]
        self.facts = facts
        self.shape = (len(self.lines[1]) - 1, len(self.lines[0]) - 1, len(self.layers))

    def index(self, axis: int, at: float) -> int:
        return min(len(self.lines[axis]) - 2, max(0, int(np.searchsorted(self.lines[axis], at, "right")) - 1))

    def violations(self, report: Path) -> np.ndarray:
        """A marker on a cut layer goes to the lowest layer, since only its g-cell is known."""
        counts = np.zeros(self.shape)
        for left, bottom, right, top, layer in MARKER.findall(open_text(report).read()):
            x, y = (self.units * (float(a) + float(b)) / 2 for a, b in ((left, right), (bottom, top)))
            counts[self.index(1, y), self.index(0, x), self.layers.get(layer, 0)] += 1
        return counts

    def wiring(self, routed: Path) -> tuple[np.ndarray, np.ndarray]:
        """Wire in sides of a g-cell, and vias."""
        wire, vias = np.zeros(self.shape), np.zeros(self.shape)
        for layer, x, y, word, to_x, to_y in WIRING.findall(open_text(routed).read().partition("\nNETS ")[2]):
            x, y, layer = int(x), int(y), self.layers[layer]
            if word == "(" and to_x not in ("*", str(x)):
                wire[self.index(1, y), :, layer] += self.inside(0, x, int(to_x))
            elif word == "(" and to_y != "*":
                wire[:, self.index(0, x), layer] += self.inside(1, y, int(to_y))
            elif word not in ("(", "RECT"):
                vias[self.index(1, y), self.index(0, x), layer] += 1
        return wire / self.side, vias

    def inside(self, axis: int, a: int, b: int) -> np.ndarray:
        lines = self.lines[axis]
        return np.maximum(0, np.minimum(lines[1:], max(a, b)) - np.maximum(lines[:-1], min(a, b)))

    def guided_nets(self, guides: Path) -> np.ndarray:
        """The nets that have a guide in each node."""
        counts = np.zeros(self.shape)
        for block in open_text(guides).read().split(")\n"):
            nodes = set()
            for *box, layer in re.findall(r"(\d+) (\d+) (\d+) (\d+) (\S+)", block):
                left, bottom, right, top = map(int, box)
                columns = range(self.index(0, left), self.index(0, right - 1) + 1)
                rows = range(self.index(1, bottom), self.index(1, top - 1) + 1)
                nodes.update((y, x, self.layers[layer]) for x in columns for y in rows)
            for node in nodes:
                counts[node] += 1
        return counts


def features(case: Case, guides: Path, scratch: Path, classpath: str) -> tuple[Grid, list[str], np.ndarray]:
    """The features' names, and their amounts by row, column, layer and feature."""
    source = HOME / "src/test/java/planish/benchmarks/FeatureDump.java"
    built = HOME / "target/launcher/benchmarks"
    if not (built / "built").exists() or (built / "built").stat().st_mtime < max(source.stat().st_mtime, Path(classpath).stat().st_mtime):
        subprocess.run(["javac", "-proc:none", "-cp", classpath, "-d", built, source], check=True)
        (built / "built").touch()
    arguments = [scratch, case.design, guides, case.layers, " ".join(case.adjustments), case.extraction_rules or "", *case.lefs]
    command = ["java", "-XX:TieredStopAtLevel=1", "-cp", f"{classpath}:{built}", "planish.benchmarks.FeatureDump", *arguments]
    facts = json.loads(subprocess.run(list(map(str, command)), check=True, stdout=subprocess.PIPE).stdout)
    grid = Grid(facts)
    amounts = np.fromfile(scratch, ">f4").astype(np.float32).reshape(-1, *grid.shape)
    scratch.unlink()
    return grid, facts["features"], np.moveaxis(amounts, 0, -1)
