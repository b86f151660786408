# The part of planish.tcl that writes new wires as a DEF that OpenROAD can lay over its design.

# Writes changes.def for the answer in a folder, and returns the names of its nets.
proc planish::write_changes { scratch folder } {
  write_difference $scratch [file join $folder polished.def] changes.def
}

# Writes the nets that differ between the design and another DEF of it, and the vias that are new.
# Returns the names of those nets.
proc planish::write_difference { scratch other file } {
  set old [read_text [file join $scratch design.def]]
  set new [read_text $other]
  set text [join [regexp -all -inline -line {^(?:VERSION|DIVIDERCHAR|BUSBITCHARS|DESIGN|UNITS) .*} \
    [string range $old 0 4000]] \n]\n
  set names {}
  foreach section {VIAS NETS} {
    set items {}
    foreach was [items_of $old $section] is [items_of $new $section] {
      set is [expr { $section eq "NETS" ? [ended_at_vias $is] : $is }]
      if { $was ne $is && [regexp {\S+ (\S+)} $is all name] } {
        # Each mention of a net reverses the order of its pins, so it gets two.
        if { $section eq "NETS" } {
          lappend items "- $name ;\n"
          lappend names $name
        }
        lappend items "- $name [string range $is [string first " + " $is] end] ;\n"
      }
    }
    append text "$section [llength $items] ;\n[join $items {}]END $section\n"
  }
  write_text [file join $scratch $file] "${text}END DESIGN\n"
  return $names
}

# The statements of a section in a DEF that OpenROAD wrote.
proc planish::items_of { def section } {
  set from [string first "\n$section " $def]
  set to [string first "\nEND $section\n" $def]
  lrange [split [string map {" ;\n" \0} [string range $def $from $to]] \0] 1 end-1
}

# A net's statement with the same metal, in paths that end at each via. OpenROAD's detailed router
# and its checker put a path that goes on through a via on the wrong layers, and find false shorts.
proc planish::ended_at_vias { statement } {
  if { ![regexp {\)\s+(MASK \d+ )?(?!NEW |RECT |VIRTUAL |MASK |\+)[^\s(]+\s+(?!NEW |\+ )\S} $statement] } {
    return $statement
  }
  set start [string first " + " $statement]
  set words [regexp -all -inline {\([^)]*\)|\S+} [string range $statement $start end]]
  set text [string range $statement 0 $start-1]
  lassign {} last point
  foreach word $words next [lrange $words 1 end] {
    append text " $word"
    if { $word in {+ NEW} } {
      set point {}
    } elseif { $last in {ROUTED FIXED COVER NOSHIELD NEW} } {
      set layer $word
    } elseif { [string index $word 0] eq "(" && $last ne "RECT" } {
      set point [lmap new [lrange $word 1 2] old $point { expr { $new eq "*" ? $old : $new } }]
    } elseif { $point ne {} && $next ni {+ NEW {}} && [set via [via_named $word]] ne "NULL" } {
      set bottom [[$via getBottomLayer] getName]
      set layer [expr { $layer eq $bottom ? [[$via getTopLayer] getName] : $bottom }]
      append text "\n NEW $layer ( $point )"
    }
    set last $word
  }
  return $text
}

proc planish::via_named { name } {
  set via [[ord::get_db_block] findVia $name]
  expr { $via ne "NULL" ? $via : [[ord::get_db_tech] findVia $name] }
}
