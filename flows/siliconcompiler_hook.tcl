# planish in SiliconCompiler, as a post-script of the task that repairs antennas. The flow saves the
# database next.

source [file join [file dirname [info script]] planish.tcl]
refine_routes -output reports/planish
