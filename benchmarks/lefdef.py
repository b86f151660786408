#!/usr/bin/env python3
"""Measures the LEF/DEF flow on the real cases, and prints Markdown tables.

  refine     refines each case, checks the result, and gives the change in its figures
  openroad   compares wire and capacity per layer with OpenROAD's logs
  track-use  compares two estimates of track use with detailed wires

The cases are in $PLANISH_SHARED (default ../shared). Exits with 1 if a check fails.
"""
import argparse
import csv
import json
import lzma
import re
import subprocess
import sys
import tempfile
from collections import defaultdict
from pathlib import Path

sys.dont_write_bytecode = True
from cases import DATA, SHARED, cases
from measure import CLASSPATH, HOME, LAUNCHER

SHOWN = ("vias", "wire", "total_overflow", "penalty", "delay_total")


def check_guides(case, guides):
    text = run(sys.executable, SHARED / "referee/check-guides", case.design, guides, *case.lefs)
    return {name: int(value) for name, value in map(str.split, text.splitlines())}


def run(*command):
    done = subprocess.run(list(map(str, command)), capture_output=True, text=True)
    if done.returncode:
        sys.exit(f"{' '.join(map(str, command))}\n{done.stderr}")
    return done.stdout


def java(name, *arguments):
    run(LAUNCHER, "--help")  # Builds the jar if need be.
    return run("java", "-cp", CLASSPATH, HOME / f"src/test/java/planish/benchmarks/{name}.java", *arguments)


def read(path):
    return lzma.open(path, "rt", errors="replace").read() if path.suffix == ".xz" else path.read_text()


def entries(path):
    """Yields the net and the words of each guide or segment."""
    net = None
    for words in map(str.split, read(path).splitlines()):
        if len(words) > 1:
            yield net, words
        elif words and words[0] not in "()":
            net = words[0]


def stray_wires(case, segments):
    """Counts wires against their layer's direction or out of range that leave the input's guides."""
    lef = re.sub(r"#.*", "", "\n".join(map(read, case.lefs)))
    blocks = re.findall(r"^\s*LAYER (\S+)\s*\n(.*?)^\s*END \1\s", lef, re.S | re.M)
    horizontal = {name: "HORIZONTAL" in body for name, body in blocks if re.search(r"TYPE\s+ROUTING", body)}
    names = list(horizontal)
    low, high = case.layers.split("-") if case.layers else (names[0], names[-1])
    allowed = names[names.index(low):names.index(high) + 1]
    guides = defaultdict(list)
    for net, (*box, layer) in entries(case.guides):
        guides[net, layer].append(list(map(int, box)))
    strays = 0
    for net, (x1, y1, layer, x2, y2, other) in entries(segments):
        if layer == other and (layer not in allowed or horizontal[layer] != (y1 == y2)):
            points = [(int(x1) + (int(x2) - int(x1)) * k / 16, int(y1) + (int(y2) - int(y1)) * k / 16) for k in range(17)]
            strays += not all(any(a <= x <= c and b <= y <= d for a, b, c, d in guides[net, layer]) for x, y in points)
    return strays


def faults(case, folder, before, after):
    given, found = check_guides(case, case.guides), check_guides(case, folder / "refined.guide")
    again = json.loads(run(LAUNCHER, "eval", case.design, folder / "refined.segments", *case.options(), "--json"))
    checks = {
        "uncovered pins": found["uncovered_pins"],
        "disconnected nets": found["disconnected_nets"],
        "nets lost": given["guided_nets"] - found["guided_nets"],
        "stray wires": stray_wires(case, folder / "refined.segments"),
        "overflow rose": any(after[name] > before[name] for name in ("total_overflow", "max_overflow")),
        "eval differs": any(after[name] != value for name, value in again.items()),
    }
    return [name for name, failed in checks.items() if failed]


def change(old, new):
    return f"{old:,.0f} → {new:,.0f}" + (f" ({new / old - 1:+.1%})" if old else "")


def refine(chosen, recipes, checked):
    table("case", "recipe", *SHOWN, "checks")
    failed = False
    for case in chosen:
        for recipe in recipes:
            with tempfile.TemporaryDirectory() as folder:
                run(LAUNCHER, "refine", case.design, case.guides, *case.options(), "--recipe", recipe, "-o", folder)
                metrics = json.loads((Path(folder) / "metrics.json").read_text())
                before, after = metrics["before"], metrics["after"]
                wrong = faults(case, Path(folder), before, after) if checked else []
            failed |= bool(wrong)
            verdict = ", ".join(wrong) or ("pass" if checked else "not run")
            row(case.name, recipe, *(change(before[name], after[name]) for name in SHOWN), verdict)
    return failed


def openroad(chosen):
    table("case", "engine", "wire: worst layer", "capacity: worst layer", "within 2% and 5%")
    failed = False
    for case in chosen:
        logged = DATA / case.name / "openroad.csv"
        # The adjustments that switch_asap7 was routed with are not known.
        if not (logged.exists() and case.layers) or case.name == "switch_asap7":
            continue
        lines = java("LefDefLayers", case.design, case.guides, case.layers, " ".join(case.adjustments), *case.lefs)
        ours = {name: (int(capacity), int(wire)) for name, capacity, wire in map(str.split, lines.splitlines())}
        log = [one for one in csv.DictReader(logged.open()) if one["layer"] != "total"]
        wire = max((abs(ours[one["layer"]][1] - float(one["demand"])) / max(1, float(one["demand"])), one["layer"]) for one in log)
        room = max((abs(ours[one["layer"]][0] - float(one["resource"])) / max(1, float(one["resource"])), one["layer"]) for one in log)
        cugr = bool(log[0]["via_demand"])
        close = wire[0] <= 0.02 and room[0] <= 0.05
        failed |= not close and not cugr
        worst = [f"{error:.2%} ({layer})" if error else "exact" for error, layer in (wire, room)]
        row(case.name, "CUGR" if cugr else "default", *worst, "yes" if close else "no")
    return failed


def track_use(chosen):
    for case in chosen:
        if re.search(r"\+ ROUTED", read(case.design).partition("\nNETS ")[2]):
            print(f"{case.name}, in tracks per g-cell:\n\n{java('LefDefTrackUse', case.design, case.guides, *case.lefs)}")
    return False


def row(*cells):
    print("| " + " | ".join(cells) + " |", flush=True)


def table(*header):
    row(*header)
    print("|---" * len(header) + "|")


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("table", choices=("refine", "openroad", "track-use"))
    parser.add_argument("--cases", default=".*", help="a regular expression for their names")
    parser.add_argument("--recipes", default="balanced,vias", help="with commas")
    parser.add_argument("--no-checks", action="store_true", help="give the figures only")
    options = parser.parse_args()
    chosen = [case for name, case in cases().items() if re.fullmatch(options.cases, name)]
    if options.table == "refine":
        return refine(chosen, options.recipes.split(","), not options.no_checks)
    return openroad(chosen) if options.table == "openroad" else track_use(chosen)


if __name__ == "__main__":
    sys.exit(int(main()))
