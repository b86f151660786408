# As much of OpenROAD as planish.tcl touches: one net of two guides, on 2 by 1 g-cells.

set net_name {bus\[0\]$x}
set guides {}
set made 0
set timed 0
set refusals 0

# How many of planish's answers make slack worse.
set harms 0

# Makes an object that answers each method with a fixed value.
proc object {name answers} {
  proc ::$name {method args} "dict get [list $answers] \$method"
  return $name
}

proc rect {left bottom right top} {
  object rect[incr ::made] [list xMin $left yMin $bottom xMax $right yMax $top]
}

foreach layer {M1 M2 M3} adjustment {0 0.25 0} level {1 2 3} {
  object $layer [list getName $layer getLayerAdjustment $adjustment getRoutingLevel $level]
}
proc tech {method {which ""}} {
  dict get [list getRoutingLayerCount 3 findRoutingLayer M$which findLayer $which] $method
}
object grid {getGridX {0 100} getGridY 0}
object block [list getNets net findNet net getGCellGrid grid getDieArea [rect 0 0 200 100] \
  getMinRoutingLayer 2 getMaxRoutingLayer -1 getMinLayerForClock 3 getMaxLayerForClock -1]
object cell {getName {u"1,a}}
object pin {getName Y}
object output [list getInst cell getMTerm pin getGeometries [list [list M1 [rect 10 10 20 20]]]]
proc net {method} {
  dict get [list getName $::net_name getGuides $::guides isSpecial 0 getFirstOutput output getITerms output getBTerms {}] $method
}

namespace eval ord {
  proc get_db_block {} { return block }
  proc get_db_tech {} { return tech }
  proc thread_count {} { return 3 }
}
namespace eval odb {
  proc new_Rect {args} { rect {*}$args }
  proc delete_Rect {box} {}
  proc dbGuide_create {net layer via_layer box congested} {
    set guide guide[incr ::made]
    set ::facts($guide) [list getLayer $layer getViaLayer $via_layer getBox $box isCongested $congested isConnectedToTerm 0 isJumper 0]
    interp alias {} ::$guide {} ::guide_method $guide
    lappend ::guides $guide
    return $guide
  }
  proc dbGuide_destroy {guide} { set ::guides [lsearch -all -inline -not -exact $::guides $guide] }
}
proc guide_method {guide method args} {
  if {[string match setIs* $method]} {
    dict set ::facts($guide) [string map {setIs is} $method] [lindex $args 0]
  } else {
    dict get $::facts($guide) $method
  }
}
namespace eval grt {
  proc have_routes {} {
    if {[incr ::refusals -1] >= 0} { error "GRT-0000 refused" }
  }
}
namespace eval sta {
  proc liberty_libraries_exist {} { return $::timed }
  proc find_pin {name} { return timed_pin }
}
proc all_clocks {} { return clock }
proc worst_slack {} { expr {[llength $::guides] > 2 && $::harms >= 0 ? -2 : -1} }
proc total_negative_slack {} { worst_slack }
proc get_property {object property} { dict get [list period 10 slack_max [worst_slack]] $property }
trace add execution exec enter {apply {{args} { incr ::harms -1 }}}
foreach command {estimate_parasitics read_global_route_segments} { proc $command {args} {} }
foreach command {write_lef write_def} { proc $command {path} { planish::write_text $path "" } }
proc write_guides {path} { planish::write_text $path "$::net_name\n(\n0 0 200 100 M3\n)\n" }

# Each guide as its layer, its right side, and whether it meets a pin.
proc guides_now {} {
  lmap guide $::guides { list [$guide getLayer] [[$guide getBox] xMax] [$guide isConnectedToTerm] }
}

[odb::dbGuide_create net M1 M2 [rect 0 0 100 100] 0] setIsConnectedToTerm 1
odb::dbGuide_create net M3 M3 [rect 0 0 200 100] 0
