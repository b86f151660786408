package planish.format;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Short names that tell files apart. */
public final class Labels {
  private Labels() {}

  /**
   * Each path without the folders that all start with. Where all files have one name, as results
   * do, their folders name them. A file that is given twice gets a number.
   */
  public static List<String> of(List<Path> files) {
    List<List<String>> paths = new ArrayList<>();
    for (Path file : files) {
      List<String> parts = new ArrayList<>();
      file.toAbsolutePath().normalize().forEach(part -> parts.add(part.toString()));
      paths.add(parts);
    }
    while (allShare(paths, true)) {
      paths.forEach(parts -> parts.remove(0));
    }
    while (allShare(paths, false)) {
      paths.forEach(parts -> parts.remove(parts.size() - 1));
    }
    List<String> names = paths.stream().map(parts -> parts.get(parts.size() - 1)).toList();
    List<String> labels = new ArrayList<>();
    for (int i = 0; i < names.size(); i++) {
      boolean unique = Collections.frequency(names, names.get(i)) == 1;
      String name = unique ? names.get(i) : String.join("/", paths.get(i));
      String label = name;
      for (int copy = 2; labels.contains(label); copy++) {
        label = name + " (" + copy + ")";
      }
      labels.add(label);
    }
    return labels;
  }

  /** Whether all have the same first part, or last, and would be left with something. */
  private static boolean allShare(List<List<String>> paths, boolean first) {
    return paths.stream().allMatch(parts -> parts.size() > 1)
        && paths.stream().map(parts -> parts.get(first ? 0 : parts.size() - 1)).distinct().count()
            == 1;
  }
}
