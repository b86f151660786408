# Fails unless the files that it is given, and each procedure in them, compile. It runs none.

proc syntax_error { script } {
  if { ![info complete $script] } {
    return "a brace, bracket or quote is not closed"
  }
  set code [tcl::unsupported::disassemble lambda [list {} $script]]
  if { [regexp -line {^\s*\(\d+\) syntax } $code] } {
    return "a command or an expression does not compile"
  }
}

set failed 0
foreach path $argv {
  set file [open $path]
  set text [read $file]
  close $file
  set scripts [list "the file" $text]
  set command ""
  foreach line [split $text \n] {
    append command $line \n
    if { [info complete $command] } {
      if { [string match "proc *" $command] } {
        lappend scripts [lindex $command 1] [lindex $command 3]
      }
      set command ""
    }
  }
  foreach {name script} $scripts {
    set why [syntax_error $script]
    if { $why ne "" } {
      puts stderr "$path: in $name, $why"
      set failed 1
    }
  }
}
exit $failed
