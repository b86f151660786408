# The part of planish.tcl that the flows' hooks share.
#
# The rule: a flow that works without planish works with it. Only the user's own -fail_if, or
# PLANISH_STRICT, stops it.

namespace eval planish {
  # The detailed router's last pass before finish_routes. docs/benchmarks.md has the reason.
  variable last_pass 0
}

proc planish::setting { name otherwise } {
  expr { [info exists ::env($name)] && $::env($name) ne "" ? $::env($name) : $otherwise }
}

proc planish::is_on { name otherwise } {
  expr { ![string is false -strict [setting $name $otherwise]] }
}

# Runs a script that leaves the design as it was if it fails, and returns its result. After a
# failure it warns, and returns nothing.
proc planish::hook { script } {
  if { ![catch { uplevel #0 $script } result how] } {
    return $result
  }
  set cause [string map {\n " "} [string trim $result]]
  if { [dict get $how -errorcode] eq {PLANISH VERDICT} } {
    return -code error -errorcode {PLANISH VERDICT} $cause
  } elseif { [is_on PLANISH_STRICT 0] } {
    return -code error -errorcode {PLANISH VERDICT} "PLANISH_STRICT stops the flow. $cause"
  }
  puts "\[WARNING PLN-0001\] $cause The flow goes on without this step of planish."
  return
}

# Takes the options that the flow gives, and the name of the variable with the user's own.
proc planish::refine_hook { options own } {
  if { [is_on PLANISH_REFINE 1] } {
    hook [list apply {{options own} {
      lappend options {*}[planish::setting $own {}]
      # Whoever asks for another recipe, or for more, wants something else than time saved.
      set plain [expr { [planish::value_in $options -recipe routable] eq "routable"
        && "-violations" ni $options && "-spend_reserve" ni $options }]
      set skips [expr { $plain && [planish::setting PLANISH_REFINE 1] ne "always" }]
      refine_routes {*}$options {*}[expr { $skips ? "-skip_easy" : "" }]
    }} $options $own]
  }
}

# Puts route_and_finish in the place of detailed_route, with scripts to run before and after its
# first call.
proc planish::finish_hook { folder { first "" } { last "" } } {
  if { [info commands ::planish::router] eq "" } {
    variable around_routing [list $first $last]
    rename ::detailed_route ::planish::router
    interp alias {} ::detailed_route {} ::planish::route_in_flow $folder
  }
}

proc planish::route_in_flow { folder args } {
  variable around_routing
  variable last_pass
  lassign $around_routing first last
  set around_routing {}
  uplevel #0 $first
  if { [is_on PLANISH_FINISH 1] } {
    route_and_finish $last_pass $folder {*}$args
  } else {
    router {*}$args
  }
  uplevel #0 $last
}

proc planish::polish_hook { options } {
  if { [is_on PLANISH_POLISH 1] } {
    hook [list apply {{options} {
      polish_wires {*}$options {*}[planish::setting PLANISH_POLISH_ARGS {}]
    }} $options]
  }
}

# Sources the hook that the user had given OpenROAD-flow-scripts where orfs.mk has put ours.
proc planish::source_users_hook { name } {
  if { [setting PLANISH_USERS_$name ""] ne "" } {
    uplevel 1 [list source $::env(PLANISH_USERS_$name)]
  }
}
