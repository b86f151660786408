# planish in OpenROAD-flow-scripts. In the design's config.mk:
#
#   export POST_GLOBAL_ROUTE_TCL = /path/to/planish/flows/orfs_hook.tcl
#
# The flow sources this after it has repaired timing and antennas, and saves the database next.
# PLANISH_ARGS may hold further options of refine_routes.

source [file join [file dirname [info script]] planish.tcl]
refine_routes -output [file join $::env(REPORTS_DIR) planish] \
  {*}[expr {[info exists ::env(RCX_RULES)] ? [list -extraction_rules $::env(RCX_RULES)] : {}}] \
  {*}[expr {[info exists ::env(PLANISH_ARGS)] ? $::env(PLANISH_ARGS) : {}}]

# The flow has written these already.
write_guides [file join $::env(RESULTS_DIR) route.guide]
