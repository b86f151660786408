# The step Planish.Refine.

source [file join [file dirname [info script]] common.tcl]
source $::env(SCRIPTS_DIR)/openroad/common/io.tcl
read_current_odb
set_thread_count $::env(_PLANISH_THREADS)
planish::in_step {
  planish::refine_in_step
  write_views
}
