# The step Planish.Refine. LibreLane starts a fresh OpenROAD for each step, so this sets up what its
# global routing had.

source $::env(SCRIPTS_DIR)/openroad/common/io.tcl
read_current_odb
set_thread_count $::env(_PLANISH_THREADS)
set_propagated_clock [all_clocks]
source $::env(SCRIPTS_DIR)/openroad/common/set_routing_layers.tcl
source $::env(SCRIPTS_DIR)/openroad/common/set_layer_adjustments.tcl
set_macro_extension $::env(GRT_MACRO_EXTENSION)
source $::env(SCRIPTS_DIR)/openroad/common/set_rc.tcl

source [file join [file dirname [file dirname [info script]]] planish.tcl]
set planish_options [list -output $::env(STEP_DIR)/planish -recipe $::env(PLANISH_RECIPE)]
lappend planish_options -extraction_rules $::env(_PLANISH_RULES)
append_if_flag planish_options PLANISH_SPEND_RESERVE -spend_reserve
append_if_exists_argument planish_options PLANISH_FAIL_IF -fail_if
refine_routes {*}$planish_options

write_views
