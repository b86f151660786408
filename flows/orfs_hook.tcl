# planish after global routing in OpenROAD-flow-scripts. orfs.mk turns it on with the other hooks.
# By itself, in the design's config.mk:
#
#   export POST_GLOBAL_ROUTE_TCL = /path/to/planish/flows/orfs_hook.tcl
#
# The flow sources this after it has repaired timing and antennas, and saves the database next.
# PLANISH_ARGS may hold further options of refine_routes.

source [file join [file dirname [info script]] planish.tcl]
planish::source_users_hook POST_GLOBAL_ROUTE_TCL
planish::refine_hook [list -output [file join $::env(REPORTS_DIR) planish] \
  -extraction_rules [planish::setting RCX_RULES [planish::setting PLANISH_RULES ""]]] PLANISH_ARGS

# The flow has written these already.
write_guides [file join $::env(RESULTS_DIR) route.guide]
