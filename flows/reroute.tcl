# The part of planish.tcl for -violations on a design that the detailed router has worked on.
#
# That router leaves a net's wires alone in its first three passes, and routes a net without wires
# anew along its guides. So the nets at fault get new guides and lose their wires. The nets around
# them keep both: each further net that must find room among laid wires brings violations with it.
#
# The global router and the timer have no part in this. That router counts a net that has wires by
# those, so neither its counts nor its parasitics can tell two sets of guides apart.

# Whether most nets have wires, and the detailed router can go on from those.
proc planish::can_reroute { block } {
  set lead 0
  foreach net [guided_nets $block] {
    incr lead [expr { [$net getWire] eq "NULL" ? -1 : 1 }]
  }
  if { $lead > 0 && [set pin [pin_above_layers $block]] ne "" } {
    say "the I/O pin $pin lies above the routing layers, so the detailed router\
      cannot go on from laid wires. Remove all signal wires before you run it again."
    return 0
  }
  expr { $lead > 0 }
}

# The name of a signal pin that has no shape on or below the top routing layer, if there is one.
proc planish::pin_above_layers { block } {
  lassign [signal_levels $block] bottom top
  foreach term [$block getBTerms] {
    set levels {}
    foreach pin [$term getBPins] {
      foreach box [$pin getBoxes] {
        lappend levels [[$box getTechLayer] getRoutingLevel]
      }
    }
    if { ![$term isSpecial] && $levels ne {} && [tcl::mathfunc::min {*}$levels] > $top } {
      return [$term getName]
    }
  }
}

proc planish::guided_nets { block } {
  lmap net [$block getNets] {
    if { [$net isSpecial] || [llength [$net getGuides]] == 0 } {
      continue
    }
    set net
  }
}

# Returns what run does. After a failure the design is as it was.
proc planish::reroute { block options scratch } {
  variable held {}
  set old [dict create block $block adjustments [adjustments] free {} on_grid 0]
  foreach name {guides pins} {
    dict set old $name [file join $scratch design.$name]
  }
  set replaced {}
  try {
    export_guides $block [dict get $old guides]
    write_text [dict get $old pins] ""
    lassign [freed_and_kept $block [dict get $options -violations]] freed kept
    set answer [run refine [concat [export $block $old $kept $scratch] \
      [refine_arguments $options]] $scratch]
    set refined [read_routes [file join [dict get $options -output] refined.guide]]
    set routes [lmap net $freed { dict get $refined [$net getName] }]
    take_settings $old $options
    foreach net $freed lines $routes {
      dict set replaced $net [guides_of $net]
      replace_guides $net [guides_on $lines] 0
    }
  } on error {why} {
    hold_to_guides $block {}
    if { [adjustments] ne [dict get $old adjustments] } {
      set_adjustments [dict get $old adjustments]
    }
    dict for {net guides} $replaced {
      replace_guides $net $guides 0
    }
    fail "$why\nThe design is as it was."
  }
  foreach net $freed {
    if { [$net getWire] ne "NULL" } {
      odb::dbWire_destroy [$net getWire]
    }
  }
  conclude $block $old $options
  dict lappend answer lines "refine_routes: [llength $freed] nets are to be routed anew, and\
    [llength $kept] keep their wires. Run detailed_route again, with -droute_end_iter 64. The\
    forecast above is for a routing from scratch."
}

# The nets that are at fault or have no wires, and the names of the others.
proc planish::freed_and_kept { block report } {
  # Of a report that is missing, planish says so.
  set named [expr { [file isfile $report] ? [nets_at_fault [read_report $report]] : {} }]
  set freed {}
  set kept {}
  foreach net [guided_nets $block] {
    set name [$net getName]
    if { [$net getWire] eq "NULL" || ([dict exists $named $name] && ![has_fixed_wires $net]) } {
      lappend freed $net
    } else {
      lappend kept $name
    }
  }
  list $freed $kept
}

# The text of a report, which may be packed or in UTF-16.
proc planish::read_report { path } {
  set file [open $path rb]
  try {
    set bytes [read $file]
  } finally {
    close $file
  }
  foreach {magic tool} {\xfd7zXZ xz BZh bzip2} {
    if { [string first $magic $bytes] == 0 } {
      set pipe [open |[list $tool -dc < $path] rb]
      set bytes [read $pipe]
      close $pipe
    }
  }
  if { [string first \x1f\x8b $bytes] == 0 } {
    set bytes [zlib gunzip $bytes]
  }
  foreach {mark units} {\xff\xfe su* \xfe\xff Su*} {
    if { [string first $mark $bytes] == 0 } {
      binary scan $bytes $units codes
      return [encoding convertfrom unicode [binary format t* $codes]]
    }
  }
  encoding convertfrom utf-8 $bytes
}

# The keys are the names. A Recheck marker only asks the router to look again.
proc planish::nets_at_fault { report } {
  set named {}
  foreach {all type sources} [regexp -all -inline {type: *([^\n]*)\n\s*srcs:([^\n]*)} $report] {
    if { [string trim $type] ne "Recheck" } {
      foreach {all name} [regexp -all -inline {\snet:(\S+)} $sources] {
        dict set named $name 1
      }
    }
  }
  return $named
}

# Whether any of its paths is firmer than ROUTED.
proc planish::has_fixed_wires { net } {
  set decoder [odb::new_dbWireDecoder]
  try {
    odb::dbWireDecoder_begin $decoder [$net getWire]
    while { [odb::dbWireDecoder_next $decoder] != $::odb::dbWireDecoder_END_DECODE } {
      if { [odb::dbWireDecoder_getWireType $decoder] ne "ROUTED" } {
        return 1
      }
    }
    return 0
  } finally {
    odb::delete_dbWireDecoder $decoder
  }
}

# The guides on some lines of a guide file.
proc planish::guides_on { lines } {
  lmap {left bottom right top layer} [regexp -all -inline {\S+} $lines] {
    set layer [[ord::get_db_tech] findLayer $layer]
    list $layer $layer [list $left $bottom $right $top] 0 0
  }
}
