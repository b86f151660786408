"""Makes a case harder. Each change follows an @ in its name.

NAME@met1-met3   the design on those layers alone
NAME@80%         the design with that share of its tracks, in tenths, on every layer above the lowest
NAME@no-diodes   the design without its antenna diodes
"""

import re
import sys
from pathlib import Path

from cases import Case

# Tracks are thinned out of every run of this many.
PERIOD = 10

# This many tracks at each edge of the die stay clear, for the I/O pins.
RIM = 10


def harder(case: Case, change: str, design: Path) -> Case:
    """Writes the changed design, and returns its case."""
    text = case.design.read_text()
    if change == "no-diodes":
        design.write_text(without_diodes(text, lef_text(case)))
        return case._replace(design=design, anew=True)
    if re.fullmatch(r"[1-9]0%", change):
        design.write_text(thinned(text, lef_text(case), case.layers, PERIOD * int(change[:-1]) // 100))
        return case._replace(design=design, anew=True)
    top = re.fullmatch(r".+-(\D*)(\d+)", change)
    if not top:
        sys.exit(f"@{change} is not a range of layers, a share of tracks or no-diodes.")
    design.write_text(with_pins_lowered(text, top[1], int(top[2])))
    return case._replace(design=design, layers=change, anew=True)


def lef_text(case: Case) -> str:
    return "".join(one.read_text(errors="replace") for one in case.lefs)


def thinned(design: str, lef: str, layers: str, kept: int) -> str:
    """Covers tracks with blockages, as power straps do. Tracks that are only deleted, the router does without."""
    stack = re.findall(r"(?ms)^LAYER (\S+)\s(?:(?!^END).)*?^\s*DIRECTION\s+(HORIZONTAL|VERTICAL)", lef)
    names = [name for name, _ in stack]
    bottom, top = (names.index(name) for name in layers.split("-")) if layers else (1, len(names) - 1)
    corners = [int(one) for one in re.findall(r"-?\d+", re.findall(r"DIEAREA[^;]*", design)[0])]
    die = [bound(corners[axis::2]) for bound in (min, max) for axis in (0, 1)]
    straps = []
    for name, direction in stack[bottom + 1:top + 1]:
        axis = int(direction == "HORIZONTAL")
        tracks = re.findall(rf"TRACKS {'XY'[axis]} (\d+) DO (\d+) STEP (\d+) LAYER {name} ", design)
        first, count, step = map(int, tracks[0])
        ends = die[1 - axis] + RIM * step, die[3 - axis] - RIM * step
        for track in range(RIM, count - RIM - PERIOD + kept, PERIOD):
            sides = first + track * step - step // 10, first + (track + PERIOD - kept - 1) * step + step // 10
            x, y = (ends, sides) if axis else (sides, ends)
            straps.append(f"- LAYER {name} RECT ( {x[0]} {y[0]} ) ( {x[1]} {y[1]} ) ;\n")

    had = re.search(r"(?s)\nBLOCKAGES[^;]*;(.*?)END BLOCKAGES", design)
    if had:
        straps += re.findall(r"-[^;]*;\s*", had[1])
        design = design.replace(had[0], "")
    section = f"\nBLOCKAGES {len(straps)} ;\n{''.join(straps)}END BLOCKAGES"
    return re.sub(r"(?=\n(SPECIAL)?NETS )", section, design, count=1)


def with_pins_lowered(design: str, stem: str, top: int) -> str:
    """I/O pins above the top layer, which the router cannot reach, go to the highest of their direction."""

    def lowered(found: re.Match[str]) -> str:
        above = int(found[1]) - top
        return f"LAYER {stem}{top - above % 2}" if above > 0 else found[0]

    return re.sub(r"(?s)\nPINS .*?\nEND PINS", lambda pins: re.sub(rf"LAYER {stem}(\d+)", lowered, pins[0]), design)


def without_diodes(design: str, lef: str) -> str:
    cells = set(re.findall(r"MACRO +(\S+)\s+CLASS +CORE +ANTENNACELL", lef, re.I))
    gone: set[str] = set()

    def component(found: re.Match[str]) -> str:
        if found[2] in cells:
            gone.add(found[1])
        return "" if found[2] in cells else found[0]

    design = re.sub(r"- (\S+) (\S+)[^;]*;", component, design)
    design = re.sub(r"\nCOMPONENTS (\d+)", lambda count: f"\nCOMPONENTS {int(count[1]) - len(gone)}", design)
    return re.sub(r"\( (\S+) \S+ \)", lambda pin: "" if pin[1] in gone else pin[0], design)
