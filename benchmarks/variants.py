"""Makes a case harder. Each change follows an @ in its name.

NAME@met1-met3   the design on those layers alone
NAME@80%         the design with that share of its tracks, in tenths, on every layer
NAME@no-diodes   the design without its antenna diodes
"""

import re
import sys
from pathlib import Path

from cases import Case

# Tracks are thinned out of every run of this many.
PERIOD = 10


def harder(case: Case, change: str, design: Path) -> Case:
    """Writes the changed design, and returns its case."""
    text = case.design.read_text()
    if change == "no-diodes":
        design.write_text(without_diodes(text, "".join(lef.read_text(errors="replace") for lef in case.lefs)))
        return case._replace(design=design, anew=True)
    if re.fullmatch(r"[1-9]0%", change):
        design.write_text(thinned(text, PERIOD * int(change[:-1]) // 100))
        return case._replace(design=design, anew=True)
    top = re.fullmatch(r".+-(\D*)(\d+)", change)
    if not top:
        sys.exit(f"@{change} is not a range of layers, a share of tracks or no-diodes.")
    design.write_text(with_pins_lowered(text, top[1], int(top[2])))
    return case._replace(design=design, layers=change, anew=True)


def thinned(design: str, kept: int) -> str:
    """The tracks that are left lie where they did, so that they still meet the pins."""

    def some(tracks: re.Match[str]) -> str:
        first, count, step = int(tracks[2]), int(tracks[3]), int(tracks[4])
        starts = [start for start in (number * PERIOD // kept for number in range(kept)) if start < count]
        return "\n".join(
            f"{tracks[1]} {first + start * step} DO {(count - 1 - start) // PERIOD + 1} STEP {step * PERIOD}{tracks[5]}"
            for start in starts
        )

    return re.sub(r"(TRACKS [XY]) (\S+) DO (\d+) STEP (\d+)([^;]*;)", some, design)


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
