# The part of planish.tcl that has new wires judged, and puts them into the database.
#
# A second OpenROAD tries them on a copy of the design: a detailed router that has run checks its
# own old wires, and extraction leaves its marks in a database. So this one changes only at the end.

namespace eval planish {
  # Whether the detailed router in this process may hold other wires than the database.
  variable router_outdated

  # The violations of the wires that were last put in, until that router runs again; else "".
  variable violations

  # The report that it was last asked for.
  variable router_report

  if { ![info exists router_outdated] } {
    set router_outdated 0
    set violations ""
    set router_report ""
    foreach name {::detailed_route ::drt::check_drc ::pin_access} {
      if { [info commands $name] ne "" } {
        trace add execution $name enter planish::before_detailed_router
      }
    }
    if { [info commands ::drt::detailed_route_num_drvs] ne "" } {
      rename ::drt::detailed_route_num_drvs ::planish::routers_own_count
      proc ::drt::detailed_route_num_drvs { } {
        expr { $::planish::violations ne "" ? $::planish::violations : [planish::routers_own_count] }
      }
    }
    unset name
  }
}

# It cannot count before it has routed, but pin access alone makes it read the design too.
proc planish::outdate_detailed_router { { may_have_read 0 } } {
  variable router_outdated [expr { $may_have_read || ![catch { quietly { routers_own_count } }] }]
}

proc planish::has_pin_access { block } {
  foreach net [$block getNets] {
    foreach term [$net getITerms] {
      if { [llength [$term getPrefAccessPoints]] > 0 } {
        return 1
      }
    }
  }
  return 0
}

# The router reads neither new wires of a net that it knows, nor marks of jumpers, and never drops
# an old marker. Only pin_access makes it read the design afresh, so that waits until it is needed.
proc planish::before_detailed_router { words operation } {
  variable router_outdated
  set name [namespace tail [lindex $words 0]]
  if { $name ni {pin_access check_drc} } {
    variable violations ""
    variable router_report [value_in $words -output_drc ""]
  }
  if { $router_outdated } {
    set router_outdated 0
    if { $name ne "pin_access" } {
      set settings {}
      foreach key {-db_process_node -via_in_pin_bottom_layer -via_in_pin_top_layer -via_access_layer} {
        if { $key in $words } {
          lappend settings $key [value_in $words $key ""]
        }
      }
      quietly { own_metrics { pin_access -verbose 0 {*}$settings } }
    }
  }
}

# The word after the last of a key among some words.
proc planish::value_in { words key otherwise } {
  set at [lindex [lsearch -all -exact $words $key] end]
  expr { $at eq "" ? $otherwise : [lindex $words $at+1] }
}

# Writes the design for planish and for the second OpenROAD, and returns planish's arguments.
proc planish::export_wires { scratch } {
  check_tools {drt::check_drc utl::redirectStringBegin}
  set block [loaded_block detailed_route]
  if { [lsearch -not -exact [lmap net [$block getNets] { $net getWire }] NULL] < 0 } {
    fail "the design has no wires.\nRun detailed_route first."
  }
  try {
    write_db [file join $scratch design.odb]
    set arguments [export_design $block $scratch]
  } on error {why} {
    fail "$why\nThe design is as it was."
  }
  if { [$block getMaxRoutingLayer] > 0 } {
    lassign [signal_levels $block] bottom top
    lappend arguments --layers=[layer_name $bottom]-[layer_name $top]
  }
  return $arguments
}

# Has a second OpenROAD look at the design, with changes.def or without. It leaves NAME.rpt with its
# checker's violations if asked, and NAME.spef if there are rules. Returns the counts of
# violations and antennas, and the names of their nets.
proc planish::inspect { scratch name changed check rules } {
  set at [file join $scratch $name]
  set script [list {read_db design.odb} \
    [list set_thread_count [expr { max(1, [ord::thread_count]) }]]]
  if { $changed } {
    lappend script {read_def -floorplan_initialize changes.def}
  } elseif { $check && [llength [write_difference $scratch $scratch/design.def split.def]] > 0 } {
    lappend script {read_def -floorplan_initialize split.def}
  }
  if { $check } {
    lappend script [list apply [list {} [info body give_checker_a_grid]]] \
      [list drt::check_drc -output_file $name.rpt]
  }
  write_text $at.rpt ""
  lappend script [list check_antennas -report_file $name.antennas]
  if { $rules ne "" } {
    lappend script {define_process_corner -ext_model_index 0 planish} \
      [list extract_parasitics -ext_model_file [file normalize $rules]] [list write_spef $name.spef]
  }
  write_text $at.tcl [join [lappend script {puts finished}] \n]
  set openroad [info nameofexecutable]
  # It works in the scratch folder, since several of its commands fail on a path with a space.
  set here [pwd]
  cd $scratch
  catch { exec $openroad -no_init -no_splash -exit $name.tcl << "" 2>@1 } log
  cd $here
  if { ![regexp -line {^finished$} $log] } {
    error "OpenROAD could not check the wires.\n[join [lrange [split $log \n] end-3 end] \n]"
  }
  check_written $at.tcl
  set report [read_text $at.rpt]
  set antennas [antennas_in [read_text $at.antennas]]
  dict create violations [expr { $check ? [regexp -all {violation type:} $report] : "" }] \
    antennas [dict size $antennas] \
    nets [dict create violations [nets_at_fault $report] antennas $antennas]
}

# The checker wants g-cells with one step each way, and a design from a DEF may have none.
proc planish::give_checker_a_grid { } {
  set block [ord::get_db_block]
  if { [$block getGCellGrid] eq "NULL" } {
    odb::dbGCellGrid_create $block
  }
  set grid [$block getGCellGrid]
  set die [$block getDieArea]
  set tech [ord::get_db_tech]
  set step [expr { 15 * [[$tech findRoutingLayer [expr { min(3, [$tech getRoutingLayerCount]) }]] getPitch] }]
  $grid resetGrid
  $grid addGridPatternX [$die xMin] [expr { max(1, [$die dx] / $step) }] $step
  $grid addGridPatternY [$die yMin] [expr { max(1, [$die dy] / $step) }] $step
  foreach net [$block getNets] {
    foreach guide [$net getGuides] {
      odb::dbGuide_destroy $guide
    }
  }
}

# Puts the wires of changes.def into the database: all of them, or none.
proc planish::take_wires { names scratch } {
  set block [ord::get_db_block]
  set old {}
  try {
    foreach name $names {
      set net [$block findNet $name]
      dict set old $net [$net getWire]
      [$net getWire] detach
    }
    quietly { read_def -floorplan_initialize [file join $scratch changes.def] }
    foreach net [dict keys $old] {
      if { [$net getWire] eq "NULL" } {
        error "OpenROAD did not take the new wires of [$net getName]."
      }
      $net setWireOrdered 0
    }
  } on error {why} {
    dict for {net wire} $old {
      $wire attach $net
    }
    error $why
  }
  # OpenROAD warns of each wire that is destroyed without a net, but not of one that is displaced.
  dict for {net wire} $old {
    set new [$net getWire]
    $new detach
    $wire attach $net
    $new attach $net
  }
  outdate_detailed_router
}

# Renews all that a flow reads of the wires: the report, the markers and the metrics.
proc planish::publish { options count report } {
  variable violations $count
  variable router_report
  set target [dict get $options -output_drc]
  set target [expr { $target eq "" ? $router_report : $target }]
  if { $target ne "" && [catch { write_text $target [read_text $report] } why] } {
    say "the report of violations is not renewed: $why"
  }
  set chip [[ord::get_db_block] getChip]
  if { [set markers [$chip findMarkerCategory DRC]] ne "NULL" } {
    odb::dbMarkerCategory_destroy $markers
  }
  if { $count > 0 && [catch { quietly { odb::dbMarkerCategory_fromTR $chip DRC $report } } why] } {
    say "OpenROAD did not take the violations as markers: $why"
  }
  set after [figures [dict get $options -output] after]
  dict with after {}
  record [list route__drc_errors $count route__wirelength [expr { round($routed_wire_um) }] \
    route__vias $routed_vias route__vias__multicut $routed_multi_cut_vias \
    route__vias__singlecut [expr { $routed_vias - $routed_multi_cut_vias }]]
}
