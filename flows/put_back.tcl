# The part of planish.tcl that puts refined routes back into OpenROAD.
#
# OpenROAD has each route twice: as guides in the database, which the detailed router and the antenna
# checker read, and as segments in the global router, from which parasitics and repairs start.
# read_guides would replace both, but it loses the vias, the pins and the layers' capacities. So the
# guides are made here, and the global router loads its segments from them, as it does in a fresh process.
#
# A guide is the list {layer via_layer {left bottom right top} congested meets_pin jumper}.

# Returns, by net, the guides that it replaced.
proc planish::put_back {block folder scratch} {
  set given [read_routes [file join $scratch design.guide]]
  set segments [read_routes [file join $folder refined.segments]]
  set cells [gcell_lines $block]
  set old {}
  set routes {}
  set rooms {}
  dict for {name boxes} [read_routes [file join $folder refined.guide]] {
    if {[dict exists $segments $name]
        && !([dict exists $given $name] && [lsort $boxes] eq [lsort [dict get $given $name]])} {
      set net [$block findNet $name]
      dict set old $net [guides_of $net]
      lassign [new_guides $net [dict get $segments $name] $boxes $cells] route room
      dict set routes $net $route
      dict set rooms $net $room
    }
  }
  if {[dict size $routes] == 0} {
    return {}
  }
  if {[catch {
    leave_cugr [lindex [dict keys $routes] 0]
    install $routes $scratch
    # Room is for the detailed router alone, and would count as wire in the parasitics.
    dict for {net room} $rooms {
      add_guides $net $room
    }
  } why]} {
    catch {install $old $scratch}
    fail "OpenROAD did not take the new routes, and the design is as it was.\n$why"
  }
  return $old
}

# Loading routes writes into FastRoute's grid, which a run of CUGR has not made, and so spoils memory.
# Having FastRoute route one net makes that grid. That net's guides are replaced next.
proc planish::leave_cugr {net} {
  if {[info commands ::grt::is_use_cugr] ne "" && [grt::is_use_cugr]} {
    grt::set_use_cugr 0
    grt::add_net_to_route $net
    grt::global_route
    puts "refine_routes: later repairs reroute their nets with FastRoute, not CUGR."
  }
}

proc planish::install {routes scratch} {
  dict for {net guides} $routes {
    foreach guide [$net getGuides] {
      odb::dbGuide_destroy $guide
    }
    add_guides $net $guides
  }
  # Reading no segments makes the global router forget its own, and asking for routes loads the guides.
  write_text [file join $scratch none.segments] ""
  read_global_route_segments [file join $scratch none.segments]
  grt::have_routes
}

proc planish::guides_of {net} {
  lmap guide [$net getGuides] {
    set box [$guide getBox]
    list [$guide getLayer] [$guide getViaLayer] [list [$box xMin] [$box yMin] [$box xMax] [$box yMax]] \
      [$guide isCongested] [$guide isConnectedToTerm] [$guide isJumper]
  }
}

proc planish::add_guides {net guides} {
  foreach guide $guides {
    lassign $guide layer via_layer corners congested meets_pin jumper
    set box [odb::new_Rect {*}$corners]
    set made [odb::dbGuide_create $net $layer $via_layer $box $congested]
    odb::delete_Rect $box
    $made setIsConnectedToTerm $meets_pin
    $made setIsJumper $jumper
  }
}

# Two lists of guides: the route's, as the global router would make them, and the room beside it.
proc planish::new_guides {net segments boxes cells} {
  set pins [pin_nodes $net $cells]
  set congested [expr {1 in [lmap guide [$net getGuides] {$guide isCongested}]}]
  set route {}
  set room {}
  set covered {}
  set on_route {}
  foreach segment $segments {
    lassign $segment x1 y1 layer x2 y2 other
    set cell [cell_at $cells $x1 $y1]
    dict set on_route "$cell $layer" 1
    dict set on_route "[cell_at $cells $x2 $y2] $other" 1
    if {$layer ne $other} {
      set box [cell_box $cells $cell]
      lappend route [guide $layer $other $box $congested [dict exists $pins "$cell $layer"]]
      dict set covered "$cell $layer" 1
      if {[dict exists $pins "$cell $other"]} {
        lappend route [guide $other $layer $box $congested 1]
        dict set covered "$cell $other" 1
      }
    }
  }
  foreach box $boxes {
    lassign $box left bottom right top layer
    set from "[cell_at $cells $left $bottom] $layer"
    set to "[cell_at $cells [expr {$right - 1}] [expr {$top - 1}]] $layer"
    set meets_pin [expr {[dict exists $pins $from] || [dict exists $pins $to]}]
    # OpenROAD takes a guide of one g-cell for a via, and crashes on one that leads up from the top layer.
    if {$from ne $to} {
      lappend route [guide $layer $layer [lrange $box 0 3] $congested $meets_pin]
    } elseif {![dict exists $on_route $from]} {
      lappend room [guide $layer [layer_below $layer] [lrange $box 0 3] $congested 0]
    } elseif {![dict exists $covered $from]} {
      lappend route [guide $layer [layer_below $layer] [lrange $box 0 3] $congested $meets_pin]
    }
  }
  return [list $route $room]
}

proc planish::layer_below {name} {
  set tech [ord::get_db_tech]
  [$tech findRoutingLayer [expr {max(1, [[$tech findLayer $name] getRoutingLevel] - 1)}]] getName
}

proc planish::guide {layer via_layer box congested meets_pin} {
  set tech [ord::get_db_tech]
  list [$tech findLayer $layer] [$tech findLayer $via_layer] $box $congested $meets_pin 0
}

# By axis, the boundaries of the g-cells.
proc planish::gcell_lines {block} {
  set grid [$block getGCellGrid]
  set die [$block getDieArea]
  return [list [list {*}[$grid getGridX] [$die xMax]] [list {*}[$grid getGridY] [$die yMax]]]
}

# The column and row of a point.
proc planish::cell_at {cells x y} {
  lmap lines $cells at [list $x $y] {
    expr {max(0, min([lsearch -bisect -integer $lines $at], [llength $lines] - 2))}
  }
}

proc planish::cell_box {cells cell} {
  lassign $cells xs ys
  lassign $cell column row
  list [lindex $xs $column] [lindex $ys $row] [lindex $xs $column+1] [lindex $ys $row+1]
}

# The nodes that a net's pins touch, as the keys "column row layer".
proc planish::pin_nodes {net cells} {
  set shapes {}
  foreach term [$net getITerms] {
    foreach pair [$term getGeometries] {
      lappend shapes {*}$pair
    }
  }
  foreach term [$net getBTerms] {
    foreach pin [$term getBPins] {
      foreach box [$pin getBoxes] {
        lappend shapes [$box getTechLayer] $box
      }
    }
  }
  set nodes {}
  foreach {layer box} $shapes {
    lassign [cell_at $cells [$box xMin] [$box yMin]] left bottom
    lassign [cell_at $cells [$box xMax] [$box yMax]] right top
    for {set column $left} {$column <= $right} {incr column} {
      for {set row $bottom} {$row <= $top} {incr row} {
        dict set nodes "$column $row [$layer getName]" 1
      }
    }
  }
  return $nodes
}
