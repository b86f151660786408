# The part of planish.tcl that puts refined routes back, or the old ones again.
#
# The rule: afterwards OpenROAD is as if its own global router had made these routes.

# All that restore needs. It changes nothing in the database.
proc planish::snapshot { block scratch } {
  set old [dict create block $block adjustments [adjustments] cugr [uses_cugr $block]]
  foreach name {guides segments pins} {
    dict set old $name [file join $scratch design.$name]
  }
  export_guides $block [dict get $old guides]
  set guide [first_guide $block]
  dict set old congested [$guide isCongested]
  dict set old on_grid [is_on_grid $block $guide]
  dict set old free {}
  write_text [dict get $old pins] ""
  if { [dict get $old on_grid] } {
    foreach net [$block getNets] {
      dict set old guides_of $net [guides_of $net]
    }
    quietly { write_old_segments $old }
  }
  return $old
}

# Has the router count the old routes as it will count the new. Its map may be stale after repairs,
# or lack their use, and an adjustment for all layers reaches the database only when it counts.
proc planish::count_afresh { name } {
  upvar 1 $name old
  if { ![dict get $old on_grid] } {
    return
  }
  variable changed 1
  set block [dict get $old block]
  quietly {
    with_router $block [dict get $old cugr] {
      grt::read_segments [dict get $old pins]
      grt::write_pin_locations [dict get $old pins]
    }
  }
  check_written [dict get $old pins]
  keep_known_nets $old [dict get $old segments]
  dict set old whole [install $old [dict get $old segments]]
  dict set old adjustments [adjustments]
  dict set old free [free_tracks $block]
}

proc planish::first_guide { block } {
  foreach net [$block getNets] {
    foreach guide [$net getGuides] {
      return $guide
    }
  }
}

# Guides from another tool may have g-cells that are not the global router's.
proc planish::is_on_grid { block guide } {
  set grid [$block getGCellGrid]
  set die [$block getDieArea]
  set box [$guide getBox]
  set side [$block getGCellTileSize]
  foreach axis {x y} lines {getGridX getGridY} {
    if { ([$box ${axis}Min] - [$die ${axis}Min]) % $side != 0 || $grid eq "NULL" } {
      return 0
    }
    lassign [$grid $lines] first second
    if { $first != [$die ${axis}Min] || ($second ne "" && $second - $first != $side) } {
      return 0
    }
  }
  return 1
}

# From guides the router makes no segments at all if one net lacks guides, and misplaced ones if
# the die does not start on a multiple of the g-cell. After an incremental route in a fresh process
# it has those of the moved nets alone. What it lacks is made here.
proc planish::write_old_segments { old } {
  set block [dict get $old block]
  set die [$block getDieArea]
  set side [$block getGCellTileSize]
  set own {}
  if { [$die xMin] == 0 && [$die yMin] == 0 && [grt::have_routes] } {
    grt::write_segments [dict get $old segments]
    check_written [dict get $old segments]
    set own [read_routes [dict get $old segments]]
  }
  set text ""
  dict for {net guides} [read_routes [dict get $old guides]] {
    set segments [expr { [dict exists $own $net] ? [dict get $own $net] : [segments_of $guides $side] }]
    append text "$net\n(\n$segments)\n"
  }
  write_text [dict get $old segments] $text
  check_written [dict get $old segments]
}

# A segment for each step along a guide, and a via where a guide ends under or over another.
proc planish::segments_of { guides side } {
  set segments {}
  set nodes {}
  foreach {left bottom right top layer} [regexp -all -inline {\S+} $guides] {
    set x [expr { $left + $side / 2 }]
    set y [expr { $bottom + $side / 2 }]
    set steps [expr { max($right - $left, $top - $bottom) / $side - 1 }]
    set along [expr { $right - $left > $top - $bottom ? "x" : "y" }]
    dict set nodes "$x $y $layer" 1
    for { set step 1 } { $step <= $steps } { incr step } {
      set from "$x $y $layer"
      incr $along $side
      dict set segments "$from $x $y $layer\n" 1
      dict incr nodes "$x $y $layer" [expr { $step == $steps }]
    }
  }
  set tech [ord::get_db_tech]
  dict for {node ends} $nodes {
    lassign [split $node] x y layer
    set level [[$tech findLayer $layer] getRoutingLevel]
    set below [expr { $level > 1 ? "$x $y [layer_name [expr { $level - 1 }]]" : "" }]
    if { [dict exists $nodes $below] && $ends + [dict get $nodes $below] > 0 } {
      dict set segments "$below $node\n" 1
    }
  }
  join [dict keys $segments] ""
}

# The router crashes on the segments of a net that it does not route.
proc planish::keep_known_nets { old path } {
  set known [regexp -all -inline -line {^\S+ \d+$} [read_text [dict get $old pins]]]
  set known [split [join $known]]
  set text ""
  dict for {net lines} [read_routes $path] {
    if { [dict exists $known $net] } {
      append text "$net\n(\n$lines)\n"
    }
  }
  write_text $path.known $text
  file rename -force -- $path.known $path
}

# Installs what planish wrote, and checks what OpenROAD made of it.
proc planish::put_back { old options scratch } {
  variable changed 1
  set block [dict get $old block]
  set folder [dict get $options -output]
  take_settings $old $options
  if { ![dict get $old on_grid] } {
    quietly { grt::read_guides [file join $folder refined.guide] }
    return
  }
  set segments [file join $scratch new.segments]
  file copy -force -- [file join $folder refined.segments] $segments
  keep_known_nets $old $segments
  set whole [install $old $segments]
  set after [figures $folder after]
  set broken [expr { [dict get $after broken_nets] + [dict get $after open_huge_nets] }]
  # Pin access after the routes can put a pin on another of its layers, for old and new routes alike.
  if { !$whole && [dict get $old whole] && $broken == 0 } {
    error "OpenROAD finds a pin that the new routes do not reach."
  }
  check_router $old [dict get $after total_overflow]
  # Added guides are for the detailed router alone, and would count in the parasitics.
  add_to_guides $block [read_routes [file join $folder added.guide]]
  if { [dict get $old congested] && [dict get $after total_overflow] > 0 } {
    mark_congested $block
  }
}

# What an answer needs in the database beside its routes.
proc planish::take_settings { old options } {
  if { [dict get $options -spend_reserve] } {
    set_adjustments [dict map {layer share} [dict get $old adjustments] {
      expr { $share < 1 ? min(0, $share) : 1 }
    }]
  }
  hold_to_guides [dict get $old block] [antenna_prone_nets [dict get $options -output]]
}

proc planish::check_router { old expected } {
  if { ![grt::have_routes] } {
    error "OpenROAD did not take the new routes."
  }
  set before [overflow [dict get $old free]]
  set now [overflow [free_tracks [dict get $old block]]]
  if { $now > max($before, $expected) } {
    error "OpenROAD counts an overflow of $now on the new routes, and $before on the old."
  }
}

# The names of the nets that broke an antenna ratio, and so may have got jumpers.
proc planish::antenna_prone_nets { folder } {
  set rows [split [read_text [file join $folder nets.csv]] \n]
  set columns [split [lindex $rows 0] ,]
  set before [lsearch $columns antenna_before]
  lmap row [lrange $rows 1 end] {
    # Only the name can need quotes.
    if { ![regexp {^(?:"((?:[^"]|"")*)"|([^,]*))(,.*)} $row all quoted plain rest] } {
      continue
    }
    set cells [split $rest ,]
    if { [lindex $cells $before] ne "yes" } {
      continue
    }
    # An apostrophe keeps a spreadsheet from taking a name for a formula.
    regsub {^'('*[-=+@\t\r])} $plain[string map {\"\" \"} $quoted] {\1}
  }
}

# The detailed router takes a short cut past a jumper unless the net is marked as having one, as
# repair_antennas does. The marks of an earlier answer go.
proc planish::hold_to_guides { block names } {
  variable held
  foreach net $held {
    $net setJumpers 0
  }
  set held {}
  foreach name $names {
    set net [$block findNet $name]
    if { $net ne "NULL" && ![$net hasJumpers] } {
      $net setJumpers 1
      lappend held $net
    }
  }
}

# Takes, by net, guides of one g-cell. OpenROAD reads each as a via from the layer below.
proc planish::add_to_guides { block added } {
  set tech [ord::get_db_tech]
  set layers {}
  for { set level 2 } { $level <= [$tech getRoutingLayerCount] } { incr level } {
    set layer [$tech findRoutingLayer $level]
    dict set layers [$layer getName] [list $layer [$tech findRoutingLayer [expr { $level - 1 }]]]
  }
  dict for {name lines} $added {
    set guides {}
    foreach {left bottom right top layer} [regexp -all -inline {\S+} $lines] {
      lappend guides [list {*}[dict get $layers $layer] [list $left $bottom $right $top] 0 0]
    }
    add_guides [$block findNet $name] $guides 0
  }
}

# detailed_route refuses such guides, as it would the global router's own.
proc planish::mark_congested { block } {
  foreach net [$block getNets] {
    replace_guides $net [guides_of $net] 1
  }
}

proc planish::set_adjustments { shares } {
  # The router gives a layer that has no adjustment the one for all layers.
  grt::set_capacity_adjustment 0
  dict for {layer share} $shares {
    [[ord::get_db_tech] findLayer $layer] setLayerAdjustment $share
  }
}

# Undoes put_back, if that has run.
proc planish::restore { old } {
  variable changed
  if { !$changed } {
    return
  }
  set block [dict get $old block]
  hold_to_guides $block {}
  if { [adjustments] ne [dict get $old adjustments] } {
    set_adjustments [dict get $old adjustments]
  }
  if { ![dict get $old on_grid] } {
    quietly { grt::read_guides [dict get $old guides] }
    return
  }
  install $old [dict get $old segments]
  dict for {net guides} [dict get $old guides_of] {
    replace_guides $net $guides [dict get $old congested]
  }
  set changed 0
}
