# planish inside OpenROAD. After global_route:
#
#   source flows/planish.tcl
#   refine_routes
#
# docs/openroad.md has the options and the details.

namespace eval planish {
  namespace export refine_routes

  # The launcher lies above this file, in a checkout and in the archive. A link to it is followed.
  variable launcher [file join [file dirname [file dirname [file dirname \
    [file normalize [file join [info script] x]]]]] planish]

  variable usage {refine_routes ?-recipe NAME|FILE? ?-spend_reserve? ?-output DIR? ?-fail_if slow|unlikely?\
    ?-extraction_rules F? ?-violations F.rpt? ?-nets F.csv? ?-no_timing? ?-all?}

  # The launcher's exit code for --fail-if, which comes with whole results.
  variable too_hard 3

  # Whether the database has other routes than it came with.
  variable changed 0

  # The nets that this call has marked as having jumpers.
  variable held {}
}

proc planish::refine_routes {args} {
  set options [parse_options $args]
  check_openroad
  set block [routed_block]
  set scratch [scratch_folder]
  try {
    if {[dict get $options -output] eq ""} {
      dict set options -output [file join $scratch out]
    }
    set job [expr {[dict get $options -violations] ne "" && [can_mend $block] ? "mend" : "refine"}]
    set answer [outside_incremental [list $job $block $options $scratch]]
    # A line on the scratch folder would point at nothing.
    puts [join [lmap line [dict get $answer lines] {expr {[string first $scratch $line] < 0 ? $line : [continue]}}] \n]
  } finally {
    file delete -force -- $scratch
  }
  if {[dict get $answer too_hard]} {
    return -code error -errorcode {PLANISH VERDICT} \
      "refine_routes: -fail_if [dict get $options -fail_if] stops the flow. The verdict is above."
  }
  return
}

# Returns what run does. After a failure the design has its old routes.
proc planish::refine {block options scratch} {
  variable changed 0
  variable held {}
  if {[catch {snapshot $block $scratch} old]} {
    fail "OpenROAD's global router cannot take up these routes.\n$old\nRun global_route again."
  }
  try {
    set arguments [list {*}[export $block $old {} $scratch] {*}[arguments $options]]
    set timed [expr {![dict get $options -no_timing] && [has_timing]}]
    if {$timed && [dict get $options -nets] eq ""} {
      set answer [refine_timed $old $options $arguments $scratch]
    } else {
      set answer [run $arguments]
      put_back $old $options $scratch
      if {$timed} {
        estimate_parasitics -global_routing
        puts "refine_routes: -nets took the place of the timer's slacks. Give it a slack column to keep timing safe."
      }
    }
  } on error {why} {
    if {[catch {restore $old} worse]} {
      fail "$why\nThe old routes could not be put back either: $worse\nRun global_route again."
    }
    fail "$why\nThe design is as it was."
  }
  if {![dict exists $answer refused]} {
    conclude $block $old $options
  }
  return $answer
}

# What follows an answer that is taken.
proc planish::conclude {block old options} {
  load_markers $block [dict get $options -output]
  if {[dict get $options -spend_reserve]} {
    report_spent [dict get $old adjustments]
  }
}

proc planish::fail {message} {
  return -code error -errorcode PLANISH "refine_routes: $message"
}

proc planish::parse_options {words} {
  variable usage
  set flags {-no_timing 0 -spend_reserve 0 -all 0}
  set options [list -recipe routable -violations {} -output {} -nets {} -fail_if {} -extraction_rules {} {*}$flags]
  while {[llength $words] > 0} {
    set words [lassign $words name]
    if {![dict exists $options $name]} {
      fail "unknown option '$name'.\nUsage: $usage"
    } elseif {[dict exists $flags $name]} {
      dict set options $name 1
    } elseif {[llength $words] == 0} {
      fail "$name needs a value.\nUsage: $usage"
    } else {
      set words [lassign $words value]
      dict set options $name $value
    }
  }
  if {[dict get $options -fail_if] ni {{} slow unlikely}} {
    fail "-fail_if takes slow or unlikely.\nUsage: $usage"
  }
  return $options
}

proc planish::check_openroad {} {
  variable launcher
  foreach command {
    grt::start_incremental grt::end_incremental grt::read_segments grt::write_segments grt::write_pin_locations
    grt::repair_antennas odb::dbGuide_create odb::new_Rect utl::redirectStringBegin
  } {
    if {[info commands ::$command] eq ""} {
      fail "this OpenROAD lacks $command. The oldest that works is dcf36133a3, of February 2026.\nUpgrade it, or run planish on files."
    }
  }
  if {![file executable $launcher]} {
    fail "$launcher is missing, or not executable.\nKeep flows/planish.tcl in planish's folder, and source it from there."
  }
}

proc planish::routed_block {} {
  set block [ord::get_db_block]
  if {$block in {NULL {}}} {
    fail "no design is loaded.\nRead one, and run global_route."
  }
  if {[first_guide $block] eq ""} {
    fail "the design has no global routes.\nRun global_route first."
  }
  return $block
}

proc planish::scratch_folder {} {
  close [file tempfile name planish]
  file delete -- $name
  file mkdir $name
  return $name
}

# Each value is joined to its option, so that exec can take none for a redirection.
proc planish::arguments {options} {
  set arguments [list --broken=keep [expr {[dict get $options -all] ? "--all" : "--brief"}]]
  foreach name {-recipe -output -violations -nets -fail_if -extraction_rules} {
    if {[dict get $options $name] ne ""} {
      lappend arguments -[string map {_ -} $name]=[dict get $options $name]
    }
  }
  if {[dict get $options -spend_reserve]} {
    lappend arguments --spend-reserve
  }
  lappend arguments --threads=[expr {max(1, [ord::thread_count])}]
}

# Shows planish's progress as it comes. Returns its other lines, and whether -fail_if applies.
proc planish::run {arguments} {
  variable launcher
  variable too_hard
  set pipe [open |[list $launcher refine {*}$arguments 2>@1]]
  fconfigure $pipe -encoding utf-8
  set lines {}
  while {[gets $pipe line] >= 0} {
    if {[regexp {^\[ *[\d.]+ s\] } $line]} {
      puts "refine_routes: $line"
      flush stdout
    } else {
      lappend lines [string map {--spend-reserve -spend_reserve --all -all "--recipe " "-recipe "} $line]
    }
  }
  set failed [catch {close $pipe} why how]
  if {$failed && [lindex [dict get $how -errorcode] 2] ne $too_hard} {
    error "planish failed.\n[join $lines \n]"
  }
  dict create lines $lines too_hard $failed
}

# A later run replaces the category.
proc planish::load_markers {block folder} {
  if {[catch {odb::dbMarkerCategory_fromJSON [$block getChip] [file join $folder hotspots.json]} why]} {
    puts "refine_routes: OpenROAD did not take the hotspots as markers: $why"
  }
}

proc planish::report_spent {adjustments} {
  set lowered [dict keys [dict filter $adjustments script {layer share} {expr {$share > 0 && $share < 1}}]]
  if {[llength $lowered] > 0} {
    puts "refine_routes: the layer adjustments of [join $lowered {, }] are now 0, so that later repairs find no false overflow."
  }
}

# By net, the lines of a guide or segment file.
proc planish::read_routes {path} {
  set routes [dict create]
  foreach {all net lines} [regexp -all -inline {(\S+)\n\(\n([^)]*)\)} [read_text $path]] {
    dict append routes $net $lines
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

apply {{folder} {
  foreach part {export mend put_back router timing} {
    uplevel #0 [list source [file join $folder $part.tcl]]
  }
}} [file join [file dirname $planish::launcher] flows]

namespace import -force planish::refine_routes
