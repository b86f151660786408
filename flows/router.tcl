# The part of planish.tcl that gives routes to OpenROAD's global router.
#
# OpenROAD has each route three times: as segments in the global router, from which parasitics and
# repairs start; as use of that router's edges; and as guides in the database, which the detailed
# router and the antenna checker read. No command sets all three. So the router reads the segments,
# counts its edges anew as it does before it repairs antennas, and then writes the guides and the
# congestion map itself, as it does at the end of an incremental route.

namespace eval planish {
  # Whether the user's script is between global_route -start_incremental and -end_incremental.
  variable incremental
  if { ![info exists incremental] && [info commands ::grt::end_incremental] ne "" } {
    trace add execution ::grt::start_incremental leave {apply {args {set planish::incremental 1}}}
    trace add execution ::grt::end_incremental leave {apply {args {set planish::incremental 0}}}
    trace add execution ::grt::start_incremental enter planish::forget_use
    if { [info commands ::grt::global_route] ne "" } {
      trace add execution ::grt::global_route enter {apply {args {
        set planish::treeless 0
        set planish::installed 0
      }}}
    }
    foreach name {::repair_timing ::repair_design} {
      if { [info commands $name] ne "" } {
        trace add execution $name enter planish::warn_of_reroute
      }
    }
    unset name
    set incremental 0
  }

  # Whether the router has the use of the routes, but not their trees.
  variable treeless 0

  # Whether its routes came from us.
  variable installed
  if { ![info exists installed] } {
    set installed 0
  }
}

# The resizer's move takes a net's resistance from trees that only the router's own run leaves.
proc planish::warn_of_reroute { words operation } {
  variable installed
  if { $installed && [string match -nocase *reroute* $words] } {
    puts "\[WARNING PLN-0002\] After refine_routes, the move reroute of [lindex $words 0] finds no\
      net. Call it before refine_routes."
  }
}

# Without its trees an older router cannot take back the use of a net that it moves, and stops on an
# overflow that is not there. So it starts incremental routes with none, as in a fresh process.
proc planish::forget_use { words operation } {
  variable treeless
  variable at_work
  if { $treeless && !$at_work } {
    quietly { with_router [ord::get_db_block] 0 {} }
  }
}

# The router cannot nest incremental routes, so the user's is closed for the time of a command.
proc planish::outside_incremental { command } {
  variable incremental
  if { ![info exists incremental] || !$incremental } {
    return [{*}$command]
  }
  grt::end_incremental
  try {
    return [{*}$command]
  } finally {
    variable at_work 0
    grt::start_incremental
  }
}

# Older releases cannot say, and are taken to use FastRoute.
proc planish::uses_cugr { block } {
  set saved [odb::dbBoolProperty_find $block grt_use_cugr]
  if { $saved ne "NULL" } {
    return [$saved getValue]
  }
  expr { [info commands ::grt::is_use_cugr] ne "" && [grt::is_use_cugr] }
}

# Runs a script of the caller's without the router's log, which then only explains a failure.
proc planish::quietly { script } {
  utl::redirectStringBegin
  set failed [catch { uplevel 1 $script } why]
  set log [utl::redirectStringEnd]
  if { $failed } {
    error [join [list {*}[regexp -all -inline -line {^\[ERROR.*$} $log] $why] \n]
  }
}

# Runs a script of the caller's whose metrics must not be taken for those of the flow.
proc planish::own_metrics { script } {
  utl::push_metrics_stage planish__probe__{}
  try {
    uplevel 1 $script
  } finally {
    utl::pop_metrics_stage
  }
}

# Makes the router count its edges' capacity and use from scratch, and repairs nothing. It does that
# when some net has wires. The net for that is a supply, so the router keeps no record of it.
proc planish::recount { supply } {
  set wire [odb::dbWire_create $supply]
  try {
    own_metrics { grt::repair_antennas NULL 0 0 0 0 }
  } finally {
    odb::dbWire_destroy $wire
  }
}

# Runs a script of the caller's that gives the router segments, and has it count them. With
# publish, the router then writes its guides and its congestion map into the database.
proc planish::with_router { block cugr script { publish 0 } } {
  set supply [odb::dbNet_create $block planish_supply_[clock microseconds]]
  $supply setSigType POWER
  try {
    if { $publish } {
      grt::start_incremental
    }
    # Reading segments writes into FastRoute's grid, which a run of CUGR has not made.
    grt::set_use_cugr 0
    if { !$publish && ($cugr || [info commands ::grt::is_use_cugr] eq "") } {
      recount $supply
    }
    uplevel 1 $script
  } finally {
    grt::set_use_cugr $cugr
    recount $supply
    if { $publish } {
      own_metrics { grt::end_incremental }
    }
    odb::dbNet_destroy $supply
  }
}

# Returns whether the router finds every net whole. It keeps the segments even if not.
proc planish::read_segments { path } {
  if { ![catch { grt::read_segments $path } why] } {
    return 1
  } elseif { ![string match GRT-026\[2-5\] $why] } {
    error $why
  }
  return 0
}

# Makes the segments in a file the design's routes, and returns what read_segments does.
proc planish::install { old path } {
  variable recount_adds_use
  set block [dict get $old block]
  set cugr [dict get $old cugr]
  set none [file join [file dirname $path] none.segments]
  write_text $none ""
  quietly {
    if { ![info exists recount_adds_use] && !$cugr } {
      with_router $block $cugr { read_segments $none } 1
      set bare [free_tracks $block]
    }
    with_router $block $cugr { set whole [read_segments $path] } 1
    if { [info exists bare] } {
      set recount_adds_use [expr { [free_tracks $block] ne $bare }]
    }
    if { !$cugr && !$recount_adds_use } {
      count_from_guides $block $none $path
      variable treeless 1
    }
  }
  variable installed 1
  return $whole
}

# Older routers erase the use of their edges when they count anew, and add none. They count it only
# when they find guides and no segments, as in a fresh process.
proc planish::count_from_guides { block none path } {
  set die [$block getDieArea]
  set side [$block getGCellTileSize]
  set guides {}
  if { [$die xMin] % $side != 0 || [$die yMin] % $side != 0 } {
    foreach net [$block getNets] {
      dict set guides $net [guides_of $net]
    }
  }
  set congested [expr { $guides ne {} && [[first_guide $block] isCongested] }]
  grt::start_incremental
  try {
    dict for {net own} $guides {
      replace_guides $net [lmap guide $own { as_from_origin $guide $die $side }] $congested
    }
    read_segments $none
    grt::have_routes
    read_segments $path
  } finally {
    dict for {net own} $guides {
      replace_guides $net $own $congested
    }
    own_metrics { grt::end_incremental }
  }
}

# Those routers round a guide to g-cells that start at 0, wherever the die does. This is the guide
# that they take for the same g-cells of the die.
proc planish::as_from_origin { guide die side } {
  set starts [list [$die xMin] [$die yMin] [$die xMin] [$die yMin]]
  lset guide 2 [lmap at [lindex $guide 2] start $starts {
    expr { (($at - $start) / $side - ($side / 2 - $start) / $side) * $side }
  }]
}

# A guide is the list {layer via_layer {left bottom right top} meets_pin jumper}.
proc planish::guides_of { net } {
  lmap guide [$net getGuides] {
    set box [$guide getBox]
    set corners [list [$box xMin] [$box yMin] [$box xMax] [$box yMax]]
    list [$guide getLayer] [$guide getViaLayer] $corners [$guide isConnectedToTerm] \
      [$guide isJumper]
  }
}

proc planish::add_guides { net guides congested } {
  foreach guide $guides {
    lassign $guide layer via_layer corners meets_pin jumper
    set box [odb::new_Rect {*}$corners]
    set made [odb::dbGuide_create $net $layer $via_layer $box $congested]
    odb::delete_Rect $box
    if { $meets_pin || $jumper } {
      $made setIsConnectedToTerm $meets_pin
      $made setIsJumper $jumper
    }
  }
}

proc planish::replace_guides { net guides congested } {
  foreach guide [$net getGuides] {
    odb::dbGuide_destroy $guide
  }
  add_guides $net [lreverse $guides] $congested
}
