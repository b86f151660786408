"""planish as a step of LibreLane 3. docs/openroad.md says how to add it to a flow."""

import os
from pathlib import Path
from typing import Any, Literal, Optional

from librelane.common import get_tpe
from librelane.config import Variable
from librelane.state import State
from librelane.steps import OpenROAD, Step

__version__ = "0.1.0"

# The variables of the flow that this step reads beside those of global routing.
BORROWED = [
    variable
    for variable in OpenROAD.DetailedRouting.config_vars + OpenROAD.RCX.config_vars
    if variable.name in ("DRT_THREADS", "RCX_RULESETS")
]


@Step.factory.register()
class Refine(OpenROAD.GlobalRouting):  # type: ignore[misc]
    """Refines the global routes, so that detailed routing finishes sooner and cleaner."""

    id = "Planish.Refine"
    name = "Refine Global Routes"

    config_vars = [
        *OpenROAD.GlobalRouting.config_vars,
        *BORROWED,
        Variable("PLANISH_RECIPE", str, "A recipe's name, or its file.", default="routable"),
        Variable("PLANISH_SPEND_RESERVE", bool, "Use the tracks that GRT_ADJUSTMENT holds back.", default=False),
        Variable("PLANISH_FAIL_IF", Optional[Literal["slow", "unlikely"]], "Stop the flow on this verdict or worse."),
    ]

    def get_script_path(self) -> str:
        # The plugin may be a link in the design's folder.
        return str(Path(__file__).resolve().with_name("refine.tcl"))

    def prepare_env(self, env: dict[str, Any], state: State) -> dict[str, Any]:
        env = super().prepare_env(env, state)
        env["_PLANISH_THREADS"] = str(self.config["DRT_THREADS"] or getattr(get_tpe(), "_max_workers", os.cpu_count()))
        rules = self.toolbox.filter_views(self.config, self.config["RCX_RULESETS"])
        env["_PLANISH_RULES"] = str(rules[0]) if rules else ""
        return env
