# POST_DETAIL_ROUTE_TCL of OpenROAD-flow-scripts: polishes the wires before the flow saves them.

source [file join [file dirname [info script]] planish.tcl]
planish::source_users_hook POST_DETAIL_ROUTE_TCL
planish::polish_hook [list -output [file join $::env(REPORTS_DIR) planish_polish] \
  -output_drc [file join $::env(REPORTS_DIR) 5_route_drc.rpt] \
  -extraction_rules [planish::setting RCX_RULES [planish::setting PLANISH_RULES ""]]]
