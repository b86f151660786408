# PRE_DETAIL_ROUTE_TCL of OpenROAD-flow-scripts: stops the router early, and finishes its work.

source [file join [file dirname [info script]] planish.tcl]
planish::source_users_hook PRE_DETAIL_ROUTE_TCL
planish::finish_hook [file join $::env(REPORTS_DIR) planish_finish]
