# What the steps for LibreLane share.

source [file join [file dirname [file dirname [info script]]] planish.tcl]

# LibreLane starts a fresh OpenROAD for each step, so this sets up what its global routing had. The
# layers' adjustments are in the database, and setting them again would undo GRT_ADJUSTMENT.
proc planish::refine_in_step { } {
  set_propagated_clock [all_clocks]
  set_macro_extension $::env(GRT_MACRO_EXTENSION)
  uplevel #0 { source $::env(SCRIPTS_DIR)/openroad/common/set_rc.tcl }
  set options [list -output $::env(STEP_DIR)/planish -recipe $::env(PLANISH_RECIPE)]
  lappend options -extraction_rules $::env(_PLANISH_RULES) -fail_if [setting PLANISH_FAIL_IF ""]
  refine_hook [concat $options [expr { $::env(PLANISH_SPEND_RESERVE) ? "-spend_reserve" : "" }]] \
    PLANISH_ARGS
}

# Runs a step's script. If the user's own setting stops it, that goes to the step as a message.
proc planish::in_step { script } {
  try {
    uplevel #0 $script
  } trap {PLANISH VERDICT} {why} {
    write_text $::env(STEP_DIR)/planish_stopped.txt $why
    uplevel #0 write_views
  }
}
