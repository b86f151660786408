"""Runs OpenROAD's routers on a case, on one thread, and keeps what they make."""
import hashlib
import json
import re
import shutil
import statistics
import subprocess
import sys
import threading
from collections import defaultdict
from pathlib import Path
from typing import NamedTuple, Optional

from cases import Case
from measure import unpacked

PASS = re.compile(
    r"Number of violations = (\d+)\..*?cpu time = (\d+):(\d+):(\d+).*?"
    r"Total wire length = (\d+) um.*?Total number of vias = (\d+)\.",
    re.S,
)

# The router cannot take up stored pin access where an I/O pin lies above its layers.
STORABLE = """set storable 1
foreach term [[ord::get_db_block] getBTerms] { foreach pin [$term getBPins] { foreach box [$pin getBoxes] {
  if {[[$box getTechLayer] getRoutingLevel] > [[ord::get_db_block] getMaxRoutingLayer]} { set storable 0 }
}}}"""


class Run(NamedTuple):
    """One detailed routing. The lists go by pass, from 0."""

    folder: Path
    violations: list[int]
    wire: list[int]
    vias: list[int]
    seconds: float

    def report(self, number: int) -> Path:
        return self.folder / f"pass-{number}.rpt"

    def left(self) -> Path:
        return self.folder / "left.rpt"

    def rechecks(self) -> int:
        """The first pass's markers that only ask the router to look at a place again."""
        return self.report(0).read_text().count("violation type: Recheck")


def word(text) -> str:
    """One word of Tcl."""
    return re.sub(r"[^\w./=+-]", lambda letter: "\\" + letter[0], str(text))


def adjustments(case: Case) -> list[str]:
    return [f"set_global_routing_layer_adjustment {word(one).replace('=', ' ')}" for one in case.adjustments]


def with_pins_lowered(design: str, top: str) -> str:
    """I/O pins above the top layer, which the router cannot reach, go to the highest of their direction."""
    stem, highest = re.fullmatch(r"(\D*)(\d+)", top).groups()

    def lowered(found: re.Match) -> str:
        above = int(found[1]) - int(highest)
        return f"LAYER {stem}{int(highest) - above % 2}" if above > 0 else found[0]

    return re.sub(r"(?s)\nPINS .*?\nEND PINS", lambda pins: re.sub(rf"LAYER {stem}(\d+)", lowered, pins[0]), design)


def roofed(design: str, layer: str, microns: float) -> str:
    """Blocks a square of a layer over the middle of the cells that have nets, as a block's wiring would."""
    if not microns:
        return design
    wired = set(re.findall(r"\( (\S+) \S+ \)", design.partition("\nNETS ")[2]))
    places = [(int(x), int(y)) for name, x, y in re.findall(r"- (\S+) [^;]*?PLACED \( (\d+) (\d+) \)", design) if name in wired]
    x, y = (statistics.median_low(axis) for axis in zip(*places))
    half = round(microns * int(re.search(r"UNITS DISTANCE MICRONS (\d+)", design)[1]) / 2)
    box = f"( {x - half} {y - half} ) ( {x + half} {y + half} )"
    return design.replace("\nNETS ", f"\nBLOCKAGES 1 ;\n- LAYER {layer} RECT {box} ;\nEND BLOCKAGES\nNETS ", 1)


class Router:
    def __init__(self, executable: str, keep: Path):
        self.executable = shutil.which(executable) or sys.exit(f"{executable} is not an executable.")
        self.keep = keep.resolve()
        self.locks: dict[Path, threading.Lock] = defaultdict(threading.Lock)

    def folder(self, case: Case) -> Path:
        folder = self.keep / case.name
        folder.mkdir(parents=True, exist_ok=True)
        return folder

    def case(self, known: dict[str, Case], name: str) -> Case:
        """The case NAME or NAME@LAYERS, ready to route."""
        name, _, layers = name.partition("@")
        if name not in known:
            sys.exit(f"There is no case {name}. There are: {' '.join(known)}.")
        return self.plain(self.on_layers(known[name], layers) if layers else known[name])

    def plain(self, case: Case) -> Case:
        """The case with its files unpacked, which is how both programs get them."""
        folder = self.folder(case)
        with self.locks[folder]:
            return case._replace(
                design=unpacked(case.design, folder),
                guides=unpacked(case.guides, folder),
                lefs=[unpacked(lef, folder) for lef in case.lefs],
            )

    def on_layers(self, case: Case, layers: str) -> Case:
        """The design routed anew by OpenROAD's global router, on these layers alone. A +MICRONS adds a roof."""
        case = case._replace(name=f"{case.name}@{layers}", layers=layers.partition("+")[0])
        top, _, roof = layers.partition("-")[2].partition("+")
        guides = self.folder(case) / "input.guide"
        with self.locks[guides]:
            design = self.plain(case).design
            case = case._replace(design=design.with_name("lowered.def"))
            case.design.write_text(roofed(with_pins_lowered(design.read_text(), top), top, float(roof or 0)))
            if not guides.exists():
                self.route_globally(case, guides)
        return case._replace(guides=guides)

    def with_fewer_tracks(self, case: Case, shares: tuple) -> Path:
        """Guides from the global router, with the lowest layers keeping these shares of their tracks."""
        guides = self.folder(case) / f"keeping-{'-'.join(map(str, shares))}.guide"
        if not guides.exists():
            lines = [
                f"set layer [$tech findRoutingLayer [expr {{max(2, [[ord::get_db_block] getMinRoutingLayer]) + {up}}}]]\n"
                f"set_global_routing_layer_adjustment [$layer getName] [expr {{1 - {share} * (1 - [$layer getLayerAdjustment])}}]"
                for up, share in enumerate(shares)
            ]
            # The cells' own layer is in the contest's range only for the sake of its guides.
            above = "set_routing_layers -signal [[$tech findRoutingLayer 2] getName]-[lindex [split $all -] end]"
            self.route_globally(case, guides, *([] if case.layers else [above]), *lines)
        return guides

    def route_globally(self, case: Case, guides: Path, *more: str) -> None:
        route = ["global_route -allow_congestion -congestion_iterations 20", f"write_guides {word(guides)}"]
        self.tcl(guides.with_suffix(".tcl"), [*self.load(case), *adjustments(case), *more, *route])

    def load(self, case: Case) -> list[str]:
        """Reads the design without its signal wires. A case with no layer range gets all layers."""
        case = self.plain(case)
        return [
            *(f"read_lef {word(lef)}" for lef in case.lefs),
            f"read_def {word(case.design)}",
            "foreach net [[ord::get_db_block] getNets] {",
            '  if {![$net isSpecial] && [$net getWire] ne "NULL"} { odb::dbWire_destroy [$net getWire] }',
            "}",
            "set tech [ord::get_db_tech]",
            "set all [[$tech findRoutingLayer 1] getName]-[[$tech findRoutingLayer [$tech getRoutingLayerCount]] getName]",
            f"set_routing_layers -signal {word(case.layers) or '$all'}",
        ]

    def accessed(self, case: Case) -> Path:
        """The design with its pin access, which takes as long as a pass and does not depend on the guides."""
        database = self.folder(case) / "accessed.odb"
        with self.locks[database]:
            if not database.exists():
                part = database.with_suffix(".part")
                access = [STORABLE, "if {$storable} pin_access", f"write_db {word(part)}"]
                self.tcl(database.with_suffix(".tcl"), [*self.load(case), *access])
                part.rename(database)
        return database

    def route(self, case: Case, guides: Path, last_pass: int = 20, seed: Optional[int] = None) -> Run:
        """Routes in detail, unless the same guides were routed before. Pass 0 alone leaves no routed.def."""
        folder, whole = (
            self.folder(case) / hashlib.sha256(guides.read_bytes() + f"{last} {seed}".encode()).hexdigest()[:12]
            for last in (last_pass, 20)
        )
        if last_pass == 0 and (whole / "run.json").exists():
            folder = whole
        with self.locks[folder]:
            if not (folder / "run.json").exists():
                folder.mkdir(exist_ok=True)
                shutil.copy(guides, folder / "guides.guide")
                (folder / "run.json").write_text(json.dumps(self.route_in(folder, case, last_pass, seed)))
        return Run(folder, **json.loads((folder / "run.json").read_text()))

    def route_in(self, folder: Path, case: Case, last_pass: int, seed: Optional[int]) -> dict:
        options = "{*}[expr {$storable ? {-no_pin_access} : {}}] -verbose 1 -output_drc left.rpt"
        options += "" if seed is None else f" -or_seed {seed} -or_k 3"
        log = self.tcl(
            folder / "route.tcl",
            [
                f"read_db {word(self.accessed(case))}",
                STORABLE,
                "read_guides guides.guide",
                "set_debug_level DRT report 1",
                'puts "began at [sta::user_run_time]"',
                f"detailed_route {options} -droute_end_iter {max(1, last_pass)}",
                'puts "ended at [sta::user_run_time]"',
                "write_def routed.def",
            ],
            until="Start 1st optimization iteration" if last_pass == 0 else None,
        )
        passes = [[int(number) for number in one] for one in PASS.findall(log)]
        for report in folder.glob("left.rpt-*"):
            report.rename(folder / f"pass-{re.findall(r'[0-9]+', report.name)[0]}.rpt")
        clock = [float(seconds) for seconds in re.findall(r"(?:began|ended) at (\S+)", log)]
        return {
            "violations": [one[0] for one in passes],
            "wire": [one[4] for one in passes],
            "vias": [one[5] for one in passes],
            "seconds": clock[1] - clock[0] if last_pass else 3600 * passes[0][1] + 60 * passes[0][2] + passes[0][3],
        }

    def tcl(self, script: Path, lines: list[str], until: Optional[str] = None) -> str:
        """Runs a script in its folder, to its end or until the log has these words, and returns the log."""
        script.write_text("\n".join(lines) + "\n")
        command = [self.executable, "-no_init", "-no_splash", "-exit", "-threads", "1", script.name]
        log = script.with_suffix(".log")
        with open(log, "w", buffering=1) as out, subprocess.Popen(
            command, cwd=script.parent, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True
        ) as process:
            for line in process.stdout:
                out.write(line)
                if until and until in line:
                    process.kill()
                    return log.read_text()
        if process.returncode:
            raise RuntimeError(f"OpenROAD ended with code {process.returncode}; see {log}")
        return log.read_text()
