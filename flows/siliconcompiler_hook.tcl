# planish in SiliconCompiler, as a post-script of the task that repairs antennas. It refines the
# global routes, and the flow saves the database next.

# A remote run gets this file alone.
set planish_script [file join [file dirname [info script]] planish.tcl]
if { ![file exists $planish_script] && [info exists ::env(PLANISH_HOME)] } {
  set planish_script [file join $::env(PLANISH_HOME) flows planish.tcl]
}
if { ![file exists $planish_script] } {
  puts "\[WARNING PLN-0001\] planish is not found; set PLANISH_HOME. The flow goes on without it."
  return
}
source $planish_script
planish::refine_hook {-output reports/planish} PLANISH_ARGS
