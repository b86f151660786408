# planish inside OpenROAD. After global_route:
#
#   source flows/planish.tcl
#   refine_routes ?-recipe NAME|FILE? ?-violations F.rpt? ?-output DIR? ?-nets F.csv? ?-no_timing?
#
# docs/openroad.md has the details.

namespace eval planish {
  namespace export refine_routes

  # The launcher lies above this file, in a checkout and in the archive. A link to it is followed.
  variable launcher [file join [file dirname [file dirname [file dirname \
    [file normalize [file join [info script] x]]]]] planish]

  variable usage {refine_routes ?-recipe NAME|FILE? ?-violations F.rpt? ?-output DIR? ?-nets F.csv? ?-no_timing?}
}

proc planish::refine_routes {args} {
  set options [parse_options $args]
  set block [routed_block]
  set scratch [scratch_folder]
  try {
    if {[dict get $options -output] eq ""} {
      dict set options -output [file join $scratch out]
    }
    set timed [expr {![dict get $options -no_timing] && [has_timing]}]
    set arguments [list {*}[export $block $scratch] {*}[arguments $options]]
    set folder [dict get $options -output]
    if {$timed && [dict get $options -nets] eq ""} {
      set summary [refine_timed $block $arguments $folder $scratch]
    } else {
      set summary [run $arguments]
      put_back $block $folder $scratch
      if {$timed} {
        estimate_parasitics -global_routing
        puts "refine_routes: -nets took the place of the timer's slacks. Give it a slack column to keep timing safe."
      }
    }
    # A line on the scratch folder would point at nothing.
    puts [join [lmap line [split $summary \n] {expr {[string first $scratch $line] < 0 ? $line : [continue]}}] \n]
  } finally {
    file delete -force -- $scratch
  }
  return
}

proc planish::fail {message} {
  return -code error -errorcode PLANISH "refine_routes: $message"
}

proc planish::parse_options {words} {
  variable usage
  set options {-recipe routable -violations {} -output {} -nets {} -no_timing 0}
  while {[llength $words] > 0} {
    set words [lassign $words name]
    if {![dict exists $options $name]} {
      fail "unknown option '$name'.\nUsage: $usage"
    } elseif {$name eq "-no_timing"} {
      dict set options $name 1
    } elseif {[llength $words] == 0} {
      fail "$name needs a value.\nUsage: $usage"
    } else {
      set words [lassign $words value]
      dict set options $name $value
    }
  }
  return $options
}

proc planish::routed_block {} {
  set block [ord::get_db_block]
  if {$block in {NULL {}}} {
    fail "no design is loaded.\nRead one, and run global_route."
  }
  foreach net [$block getNets] {
    if {[llength [$net getGuides]] > 0} {
      return $block
    }
  }
  fail "the design has no global routes.\nRun global_route first."
}

proc planish::scratch_folder {} {
  close [file tempfile name planish]
  file delete -- $name
  file mkdir $name
  return $name
}

# Writes the design, and returns the arguments that describe it.
proc planish::export {block scratch} {
  # With several libraries, write_lef makes a file for each.
  write_lef [file join $scratch design.lef]
  write_def [file join $scratch design.def]
  write_guides [file join $scratch design.guide]
  set arguments [list [file join $scratch design.def] [file join $scratch design.guide]]
  foreach lef [lsort -dictionary [glob -directory $scratch *.lef]] {
    lappend arguments --lef=$lef
  }
  set tech [ord::get_db_tech]
  set top [$block getMaxRoutingLayer]
  if {$top < 1} {
    set top [$tech getRoutingLayerCount]
  }
  set bottom [expr {max(1, [$block getMinRoutingLayer])}]
  lappend arguments --layers=[layer_range $tech $bottom $top]
  set clock_bottom [$block getMinLayerForClock]
  set clock_top [$block getMaxLayerForClock]
  if {$clock_bottom > 0 || $clock_top > 0} {
    lappend arguments --clock-layers=[layer_range $tech \
      [expr {$clock_bottom > 0 ? $clock_bottom : $bottom}] [expr {$clock_top > 0 ? $clock_top : $top}]]
  }
  for {set level 1} {$level <= [$tech getRoutingLayerCount]} {incr level} {
    set layer [$tech findRoutingLayer $level]
    if {[$layer getLayerAdjustment] != 0} {
      lappend arguments --adjust=[$layer getName]=[format %.7g [$layer getLayerAdjustment]]
    }
  }
  return $arguments
}

proc planish::layer_range {tech low high} {
  return [[$tech findRoutingLayer $low] getName]-[[$tech findRoutingLayer $high] getName]
}

# Each value is joined to its option, so that exec can take none for a redirection.
proc planish::arguments {options} {
  set arguments [list --broken=keep --recipe=[dict get $options -recipe] --output=[dict get $options -output]]
  if {[dict get $options -violations] ne ""} {
    lappend arguments --violations=[dict get $options -violations]
  }
  if {[dict get $options -nets] ne ""} {
    lappend arguments --nets=[dict get $options -nets]
  }
  lappend arguments --threads=[expr {max(1, [ord::thread_count])}]
}

proc planish::run {arguments} {
  variable launcher
  if {![file executable $launcher]} {
    fail "$launcher is missing, or not executable.\nKeep flows/planish.tcl in planish's folder, and source it from there."
  }
  # With no redirection, exec returns all that was printed, and puts it in the error if there is one.
  if {[catch {exec -- $launcher refine {*}$arguments --quiet 2>@1} output]} {
    fail "planish failed, and the design is as it was.\n$output"
  }
  return $output
}

# By net, the lines of a guide or segment file.
proc planish::read_routes {path} {
  set routes [dict create]
  foreach line [split [read_text $path] \n] {
    set words [regexp -all -inline {\S+} $line]
    if {[llength $words] > 1} {
      dict lappend routes $net $words
    } elseif {[llength $words] == 1 && [lindex $words 0] ni {( )}} {
      set net [lindex $words 0]
    }
  }
  return $routes
}

proc planish::read_text {path} {
  set file [open $path]
  fconfigure $file -encoding utf-8
  try {
    return [read $file]
  } finally {
    close $file
  }
}

proc planish::write_text {path text} {
  set file [open $path w]
  fconfigure $file -encoding utf-8
  try {
    puts -nonewline $file $text
  } finally {
    close $file
  }
}

source [file join [file dirname $planish::launcher] flows put_back.tcl]
source [file join [file dirname $planish::launcher] flows timing.tcl]

namespace import -force planish::refine_routes
