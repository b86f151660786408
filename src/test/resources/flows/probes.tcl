# What the tests in a real OpenROAD ask of a design, and do to it.

# Writes a Liberty for the cells in use. Each slows with its load; a pin CLK makes a flip-flop.
proc make_liberty { path } {
  set text {delay_model : table_lookup; time_unit : "1ps";
    capacitive_load_unit (1, ff); pulling_resistance_unit : "1kohm";
    lu_table_template (load) { variable_1 : total_output_net_capacitance; index_1 ("0, 100"); }}
  foreach edge {rise fall} {
    append text "\nslew_lower_threshold_pct_$edge : 20; slew_upper_threshold_pct_$edge : 80;"
    append text "\ninput_threshold_pct_$edge : 50; output_threshold_pct_$edge : 50;\n"
  }
  set masters [lmap cell [[ord::get_db_block] getInsts] { $cell getMaster }]
  foreach library [[ord::get_db] getLibs] {
    lappend masters {*}[lmap master [$library getMasters] {
      expr { [buffer_strength $master] > 0 ? $master : [continue] }
    }]
  }
  foreach master [lsort -unique $masters] {
    append text "cell ([$master getName]) {\narea : [$master getWidth];\n[liberty_pins $master]}\n"
  }
  planish::write_text $path "library (made) {\n$text}\n"
}

# The size in the name of a buffer, which the repairs may add; 0 for any other cell.
proc buffer_strength { master } {
  expr { [regexp {__buf_(\d+)$} [$master getName] all size] ? $size : 0 }
}

proc liberty_pins { master } {
  set strength [buffer_strength $master]
  set slowest [expr { 10 + 300 / max(1, $strength) }]
  set pins {INPUT {} OUTPUT {}}
  foreach term [$master getMTerms] {
    if { [$term getSigType] ni {POWER GROUND} } {
      dict lappend pins [$term getIoType] [$term getName]
    }
  }
  set inputs [dict get $pins INPUT]
  set clocked [expr { "CLK" in $inputs }]
  set text [expr { $clocked ? {ff (IQ, IQN) { clocked_on : "CLK"; next_state : "D"; }} : "" }]
  foreach pin $inputs {
    append text "pin ($pin) \{ direction : input; capacitance : 2;\n"
    foreach check [expr { $clocked && $pin eq "D" ? "setup hold" : "" }] {
      append text "timing () { related_pin : CLK; timing_type : ${check}_rising;
        rise_constraint (scalar) { values (\"5\"); } fall_constraint (scalar) { values (\"5\"); } }"
    }
    append text "\}\n"
  }
  foreach pin [dict get $pins OUTPUT] {
    append text "pin ($pin) \{ direction : output;\n"
    append text [expr { $strength > 0 ? "function : \"$inputs\";\n" : "" }]
    foreach from [expr { $clocked ? "CLK" : $inputs }] {
      append text "timing () \{ related_pin : $from;"
      append text [expr { $clocked ? " timing_type : rising_edge;\n" : "\n" }]
      foreach table {cell_rise cell_fall rise_transition fall_transition} {
        append text "$table (load) { values (\"10, $slowest\"); }\n"
      }
      append text "\}\n"
    }
    append text "\}\n"
  }
  return $text
}

proc constrain { } {
  create_clock -name clock -period 500 [get_ports clk]
  set_output_delay 0 -clock clock [all_outputs]
}

proc slack_now { } {
  estimate_parasitics -global_routing
  format "%.2f %.1f" [worst_slack] [total_negative_slack]
}

# The use of the edges in a box of g-cells, by the database's congestion map.
proc use_in { left bottom right top } {
  set grid [[ord::get_db_block] getGCellGrid]
  set total 0
  foreach layer [[ord::get_db_tech] getLayers] {
    for { set x $left } { $x <= $right && [$layer getRoutingLevel] > 0 } { incr x } {
      for { set y $bottom } { $y <= $top } { incr y } {
        set total [expr { $total + [$grid getUsage $layer $x $y] }]
      }
    }
  }
  return $total
}

proc overflow_now { } {
  planish::overflow [planish::free_tracks [ord::get_db_block]]
}

# Swaps the places of two cells of one kind, which leaves the placement legal.
proc swap_cells { seed } {
  set cells [[ord::get_db_block] getInsts]
  set wired [lmap cell $cells { expr { [$cell getFirstOutput] eq "NULL" ? [continue] : $cell } }]
  set one [lindex $wired [expr { $seed % [llength $wired] }]]
  foreach other $wired {
    if { $other ne $one && [$other getMaster] eq [$one getMaster] } {
      set places [lmap cell [list $other $one] { list [$cell getOrient] [$cell getLocation] }]
      foreach cell [list $one $other] place $places {
        $cell setOrient [lindex $place 0]
        $cell setLocation {*}[lindex $place 1]
      }
      return
    }
  }
}

proc move_and_reroute { seed } {
  global_route -start_incremental
  foreach step {0 17 34} {
    swap_cells [expr { $seed + $step }]
  }
  global_route -end_incremental -allow_congestion
}

# Runs a repair as the flows do: then the cells are made legal, and their nets routed again.
proc repair_and_reroute { args } {
  set_wire_rc -layer met2
  estimate_parasitics -global_routing
  remove_fillers
  {*}$args
  global_route -start_incremental
  detailed_placement
  global_route -end_incremental -allow_congestion
}

proc wired_nets { } {
  lmap net [[ord::get_db_block] getNets] {
    if { [$net getWire] eq "NULL" } {
      continue
    }
    $net getName
  }
}

proc remove_wires { } {
  foreach name [wired_nets] {
    odb::dbWire_destroy [[[ord::get_db_block] findNet $name] getWire]
  }
}
