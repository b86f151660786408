package planish.global.files.lefdef;

import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Tells from a first line what kind of file a user gave in place of another. */
public final class FileKinds {
  private static final List<Map.Entry<Pattern, String>> KINDS =
      List.of(
          kind("(VERSION|DIVIDERCHAR|BUSBITCHARS|DESIGN|UNITS) .*", "a DEF or a LEF"),
          kind("violation type:.*", "a report of violations"),
          kind("<\\?xml.*|<report-database.*", "XML, such as KLayout's marker database"),
          kind("[{\\[]\\s*(\".*)?", "JSON, such as OpenROAD's markers or metrics"),
          kind("\\[(INFO|WARNING|ERROR).*|OpenROAD .*", "a log"),
          kind("\\*SPEF.*", "a SPEF"),
          kind("(module|/\\*|//) ?.*", "a netlist"),
          kind(
              "(?i)grid \\d+ \\d+",
              "a flat grid with no count of layers, as in the ISPD 1998 benchmarks"),
          kind("\\d+ \\d+ \\d+", "a resource file (.cap) of the ISPD 2024 and 2025 contests"),
          kind("MaxCellMove \\d+", "a case of the ICCAD 2020 and 2021 contests"),
          kind("UCLA \\w+ .*|RowBasedPlacement .*", "a Bookshelf placement"),
          kind("Net: .*", "a report of antennas"));

  private FileKinds() {}

  private static Map.Entry<Pattern, String> kind(String firstLine, String name) {
    return Map.entry(Pattern.compile(firstLine), name);
  }

  /** A sentence that names the kind, with a blank after it, or "". */
  public static String hint(String firstLine) {
    return KINDS.stream()
        .filter(kind -> kind.getKey().matcher(firstLine.strip()).matches())
        .map(kind -> "This file is " + kind.getValue() + ". ")
        .findFirst()
        .orElse("");
  }
}
