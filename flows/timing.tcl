# The part of planish.tcl that keeps timing safe.
#
# planish lets no critical net slow by its own model, which is not quite OpenROAD's. So the timer
# judges the answer, on every corner: setup and hold slack, and the limits on slew and capacitance.
# If one has suffered, planish runs again with the nets at fault frozen.

namespace eval planish {
  # A net counts as critical once its slack is below this share of the shortest clock period, since
  # several nets that each slow a little can use up a small slack between them.
  variable slack_margin 0.02

  # How much a critical net may slow while its slack is that margin above the worst. Holding them
  # all still would keep other wires from most of the chip.
  variable leeway 1.05

  # A net whose slew or load is within this share of its limit may not slow or grow.
  variable limit_margin 0.1

  # How many of the pins nearest to their limits are watched.
  variable watched_pins 10000

  # Slacks on global routes are estimates. The worst may fall by this share of the shortest clock
  # period, and the total by this share of itself more.
  variable tolerance 0.001

  variable most_runs 5
}

proc planish::has_timing {} {
  expr {![catch {expr {[sta::liberty_libraries_exist] && [llength [all_clocks]] > 0}} loaded] && $loaded}
}

# What the timer says of the old routes.
proc planish::watch_timing {block} {
  variable slack_margin
  set drivers [drivers $block]
  estimate_parasitics -global_routing
  set holds [slacks $drivers slack_min]
  # Shorter wire can only deepen a hold violation.
  dict create drivers $drivers margin [expr {$slack_margin * [shortest_period]}] state [timer_state] \
    slacks [slacks $drivers slack_max] holds $holds failing_hold [dict filter $holds script {net slack} {expr {$slack < 0}}]
}

proc planish::shortest_period {} {
  tcl::mathfunc::min {*}[lmap clock [all_clocks] {get_property $clock period}]
}

# The kinds of check that the new routes harm, the nets at fault, and the lines that give the slacks.
proc planish::judge_timing {watch runs} {
  variable most_runs
  variable tolerance
  if {$watch eq {}} {
    return
  }
  dict with watch {}
  estimate_parasitics -global_routing
  set now [timer_state]
  set harms [harms $state $now [expr {$tolerance * [shortest_period]}]]
  set at_fault [over_limits $state $now [expr {$runs > 1}]]
  # At the last, every net that is anywhere near a fault stays.
  set reach [expr {$runs == $most_runs - 1 ? $margin : 0}]
  if {"setup" in $harms || $reach > 0} {
    set floor [expr {[dict get $now max total] < [dict get $state max total] && $runs > 1 ? 0 : [dict get $state max worst]}]
    set at_fault [dict merge $at_fault [fallen $slacks [slacks $drivers slack_max] $floor $reach]]
  }
  if {"hold" in $harms || $reach > 0} {
    set at_fault [dict merge $at_fault [fallen $holds [slacks $drivers slack_min] 0 $reach]]
  }
  list $harms $at_fault [slack_lines $state $now]
}

proc planish::slack_lines {before now} {
  lmap side {max min} check {Setup Hold} {
    format "%s slack: worst %.4g to %.4g, total negative %.4g to %.4g." $check \
      [dict get $before $side least] [dict get $now $side least] [dict get $before $side total] [dict get $now $side total]
  }
}

# The worst and total negative slack for setup and for hold, and the pins near their limits.
proc planish::timer_state {} {
  foreach side {max min} {
    dict set state $side least [worst_slack -$side]
    dict set state $side worst [expr {min(0, [dict get $state $side least])}]
    dict set state $side total [total_negative_slack -$side]
  }
  foreach limit {slew capacitance} {
    dict set state $limit [limit_slacks $limit]
  }
  return $state
}

# By pin, its slack as a share of its limit, on the corner where that is least.
proc planish::limit_slacks {limit} {
  variable watched_pins
  # An older timer lists only the pins that are over their limit.
  set counts [expr {[info exists ::sta::cmd_args(report_check_types)] && [string match *-max_count* $::sta::cmd_args(report_check_types)]}]
  utl::redirectStringBegin
  try {
    report_check_types -max_$limit {*}[expr {$counts ? "-max_count $watched_pins" : "-violators"}] -digits 6 -no_line_splits
  } finally {
    set report [utl::redirectStringEnd]
  }
  set shares {}
  foreach {all pin most slack} [regexp -all -inline -line {^(\S+) +([\d.]+) +[\d.]+ +(-?[\d.]+)} $report] {
    dict set shares $pin [expr {$most > 0 ? $slack / $most : $slack}]
  }
  return $shares
}

# The kinds of check that have suffered by more than a margin.
proc planish::harms {before now margin} {
  variable tolerance
  set harms {}
  foreach side {max min} check {setup hold} {
    set worst [dict get $before $side worst]
    # A check that was met must still be.
    set leeway [expr {$worst < 0 ? $margin : 0}]
    if {[dict get $now $side worst] < $worst - $leeway
        || [dict get $now $side total] < [dict get $before $side total] * (1 + $tolerance) - $leeway} {
      lappend harms $check
    }
  }
  foreach limit {slew capacitance} {
    if {[llength [new_violators [dict get $before $limit] [dict get $now $limit]]] > 0} {
      lappend harms $limit
    }
  }
  return $harms
}

proc planish::new_violators {before now} {
  dict keys [dict filter $now script {pin share} {
    expr {$share < 0 && !([dict exists $before $pin] && [dict get $before $pin] < 0)}
  }]
}

# The nets whose slack has fallen below a floor. With a reach, all within that of a violation.
proc planish::fallen {before now floor reach} {
  dict filter $now script {net slack} {
    expr {$reach > 0 ? $slack < $reach : $slack < $floor && (![dict exists $before $net] || $slack < [dict get $before $net])}
  }
}

# The nets of the pins that are newly over a limit. A slew also follows from the slews before it.
proc planish::over_limits {before now with_inputs} {
  set nets {}
  foreach limit {slew capacitance} {
    foreach pin [new_violators [dict get $before $limit] [dict get $now $limit]] {
      set net [net_at $pin]
      if {$net eq "NULL"} {
        continue
      }
      dict set nets $net 0
      set output [$net getFirstOutput]
      foreach term [expr {$with_inputs && $output ne "NULL" ? [[$output getInst] getITerms] : {}}] {
        dict set nets [$term getNet] 0
      }
    }
  }
  return $nets
}

# The database's net at a pin that the timer names.
proc planish::net_at {name} {
  set block [ord::get_db_block]
  foreach spelling [list $name [string map {[ \\[ ] \\]} $name]] {
    foreach term [list [$block findITerm $spelling] [$block findBTerm $spelling]] {
      if {$term ne "NULL"} {
        return [$term getNet]
      }
    }
  }
  set pin [sta::find_pin $name]
  # Older releases have one command for all kinds of object.
  set to_db [expr {[info commands ::sta::sta_to_db_pin] eq "" ? "sta::sta_to_db" : "sta::sta_to_db_pin"}]
  set term [expr {$pin in {NULL {}} ? "NULL" : [$to_db $pin]}]
  expr {$term eq "NULL" ? "NULL" : [$term getNet]}
}

# By net on a timed path, the slack at its driver.
proc planish::slacks {drivers property} {
  set slacks {}
  dict for {net driver} $drivers {
    set slack [get_property [dict get $driver pin] $property]
    if {[string is double -strict $slack] && abs($slack) < 1e29} {
      dict set slacks $net $slack
    }
  }
  return $slacks
}

# With strict, no critical net may slow.
proc planish::net_table {watch frozen strict} {
  variable leeway
  lassign {{} {} {slew {} capacitance {}}} drivers slacks state
  dict with watch {}
  set tight [near_limits $state]
  set rows [list net,driver,drive_resistance,pin_load,slack,max_slowdown,frozen]
  foreach net [dict keys [dict merge $drivers $frozen]] {
    if {$net eq "NULL" || [$net isSpecial]} {
      continue
    }
    set driver [expr {[dict exists $drivers $net] ? [dict get $drivers $net] : {name {} ohms {} load {}}}]
    set slack [expr {[dict exists $slacks $net] ? [dict get $slacks $net] - $margin : ""}]
    set slowdown ""
    if {[dict exists $tight $net]} {
      set slowdown 1
    } elseif {$slack ne "" && $slack < 0 && $slack > [dict get $state max worst] && !$strict} {
      set slowdown $leeway
    }
    lappend rows [join [list [csv_cell [$net getName]] [csv_cell [dict get $driver name]] [dict get $driver ohms] \
      [dict get $driver load] $slack $slowdown [expr {[dict exists $frozen $net] ? "yes" : ""}]] ,]
  }
  return [join $rows \n]\n
}

# By net that is near its limit on slew or capacitance, the least share of it that is left.
proc planish::near_limits {state} {
  variable limit_margin
  set nets {}
  foreach {pin share} [concat [dict get $state capacitance] [dict get $state slew]] {
    if {$share < $limit_margin && (![dict exists $nets [set net [net_at $pin]]] || $share < [dict get $nets $net])} {
      dict set nets $net $share
    }
  }
  return $nets
}

# By net that has a driver: its name, the timer's pin, its resistance in ohms, and the mean load of
# the other pins in femtofarads.
proc planish::drivers {block} {
  set drivers {}
  set ports {}
  foreach net [$block getNets] {
    if {[$net isSpecial]} {
      continue
    }
    set driver [driver $net]
    set pin [expr {$driver eq "" ? "NULL" : [sta::find_pin [lindex $driver 1]]}]
    if {$pin in {NULL {}}} {
      continue
    }
    set ohms ""
    set load 0.0
    foreach term [$net getITerms] {
      set port [$term getMTerm]
      if {![dict exists $ports $port]} {
        dict set ports $port [port_values $term]
      }
      if {$term eq [lindex $driver 0]} {
        set ohms [lindex [dict get $ports $port] 0]
      } else {
        set load [expr {$load + [lindex [dict get $ports $port] 1]}]
      }
    }
    set load [expr {$load / max(1, [$net getTermCount] - 1)}]
    dict set drivers $net [dict create name [lindex $driver 1] pin $pin ohms $ohms load [format %.6g $load]]
  }
  return $drivers
}

# The drive resistance of a cell's pin in ohms, or nothing, and its load in femtofarads.
proc planish::port_values {term} {
  set pin [sta::find_pin [term_name $term]]
  set port [expr {$pin in {NULL {}} ? "NULL" : [$pin liberty_port]}]
  if {$port in {NULL {}}} {
    return {{} 0}
  }
  set ohms [sta::resistance_ui_sta [get_property $port drive_resistance]]
  list [expr {$ohms > 0 ? [format %.6g $ohms] : ""}] [expr {1e15 * [sta::capacitance_ui_sta [get_property $port capacitance]]}]
}

# The pin that drives a net, and its name; nothing if none does. An inout pin is the last choice.
proc planish::driver {net} {
  foreach {direction from_outside} {OUTPUT INPUT INOUT INOUT} {
    foreach term [$net getITerms] {
      if {[$term getIoType] eq $direction} {
        return [list $term [term_name $term]]
      }
    }
    foreach port [$net getBTerms] {
      if {[$port getIoType] eq $from_outside} {
        return [list $port [$port getName]]
      }
    }
  }
}

proc planish::term_name {term} {
  return [[$term getInst] getName]/[[$term getMTerm] getName]
}

proc planish::csv_cell {text} {
  return \"[string map {\" \"\"} $text]\"
}
