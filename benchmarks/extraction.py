"""Extracts and times a detailed routing in OpenROAD."""

import re
from pathlib import Path

from cases import Case
from router import Router, word


def extract(router: Router, case: Case, folder: Path) -> Path:
    """The parasitics of the routed.def in a folder. They are kept there."""
    spef = folder / "routed.spef"
    if not spef.exists():
        router.tcl(
            folder / "extract.tcl",
            [
                *(f"read_lef {word(lef)}" for lef in case.lefs),
                "read_def routed.def",
                "define_process_corner -ext_model_index 0 typical",
                f"extract_parasitics -ext_model_file {word(case.extraction_rules)}",
                "write_spef part.spef",
            ],
        )
        (folder / "part.spef").rename(spef)
    return spef


def capacitance(spef: Path) -> float:
    """That of all nets, in fF. Coupling counts for both of its nets."""
    text = spef.read_text()
    unit = 1000 if re.search(r"\*C_UNIT 1 PF", text) else 1
    return unit * sum(map(float, re.findall(r"\*D_NET \S+ (\S+)", text)))
