# The part of planish.tcl that keeps timing safe.
#
# planish lets no critical net slow by its own model, which is not quite OpenROAD's. So the timer
# judges the answer. If the worst or the total negative slack has suffered, the old routes go back,
# and planish runs again with the nets at fault frozen; at the last, with all critical nets frozen.

namespace eval planish {
  # A net counts as critical once its slack is below this share of the shortest clock period, since
  # several nets that each slow a little can use up a small slack between them.
  variable slack_margin 0.02
}

proc planish::has_timing {} {
  expr {![catch {expr {[sta::liberty_libraries_exist] && [llength [all_clocks]] > 0}} loaded] && $loaded}
}

# Returns what planish printed.
proc planish::refine_timed {block arguments folder scratch} {
  variable slack_margin
  set margin [expr {$slack_margin * [tcl::mathfunc::min {*}[lmap clock [all_clocks] {get_property $clock period}]]}]
  set slacks [slacks $block]
  set worst [expr {min(0, [worst_slack])}]
  set total [total_negative_slack]
  set table [file join $scratch slacks.csv]
  set frozen {}
  foreach next {harmed critical none} {
    write_text $table [slack_table $slacks $margin $frozen]
    set summary [run [list {*}$arguments --nets=$table]]
    set old [put_back $block $folder $scratch]
    set now [slacks $block]
    set total_holds [expr {[total_negative_slack] >= $total}]
    if {$total_holds && [worst_slack] >= $worst} {
      return $summary
    }
    install $old $scratch
    dict for {net slack} $slacks {
      set new [dict get $now $net]
      if {$slack ne "" && $new ne ""
          && ($new < ($total_holds ? $worst : min(0, $slack)) || ($next eq "critical" && min($slack, $new) < $margin))} {
        dict set frozen $net 1
      }
    }
    if {$next ne "none"} {
      puts "refine_routes: slack got worse, so planish runs again with [dict size $frozen] nets frozen."
    }
  }
  estimate_parasitics -global_routing
  return "refine_routes: each answer made slack worse, so the routes stay. To take one all the same, give -no_timing."
}

# By net with a driver, the slack there; nothing for a net on no timed path.
proc planish::slacks {block} {
  estimate_parasitics -global_routing
  set slacks {}
  foreach net [$block getNets] {
    set pin [lindex [driver $net] 1]
    if {![$net isSpecial] && $pin ni {NULL {}}} {
      set slack [get_property $pin slack_max]
      dict set slacks $net [expr {[string is double -strict $slack] && abs($slack) < Inf ? $slack : ""}]
    }
  }
  return $slacks
}

proc planish::slack_table {slacks margin frozen} {
  set rows [list net,driver,slack,frozen]
  dict for {net slack} $slacks {
    lappend rows [join [list [csv_cell [$net getName]] [csv_cell [lindex [driver $net] 0]] \
      [expr {$slack eq "" ? "" : $slack - $margin}] [expr {[dict exists $frozen $net] ? "yes" : ""}]] ,]
  }
  return [join $rows \n]\n
}

# The name of the pin that drives a net, and the timer's object for it; nothing if none does.
proc planish::driver {net} {
  set output [$net getFirstOutput]
  if {$output ne "NULL"} {
    set name [[$output getInst] getName]/[[$output getMTerm] getName]
    return [list $name [sta::find_pin $name]]
  }
  foreach port [$net getBTerms] {
    if {[$port getIoType] eq "INPUT"} {
      return [list [$port getName] [sta::find_pin [$port getName]]]
    }
  }
}

proc planish::csv_cell {text} {
  return \"[string map {\" \"\"} $text]\"
}
