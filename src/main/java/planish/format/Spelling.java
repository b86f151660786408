package planish.format;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;

/** Finds what the user probably meant. */
public final class Spelling {
  private Spelling() {}

  /** A remedy for an unknown word: the nearest known one if it is near, then all of them. */
  public static String suggest(String typed, Collection<String> known) {
    String choices = "Choose from: " + String.join(", ", known) + ".";
    return known.stream()
        .min(Comparator.comparingInt(word -> distance(typed, word)))
        .filter(word -> 2 * distance(typed, word) <= Math.max(typed.length(), word.length()))
        .map(word -> "Did you mean '" + word + "'? " + choices)
        .orElse(choices);
  }

  /** How many letters must be added, dropped or changed, whatever their case. */
  public static int distance(String first, String second) {
    String a = first.toLowerCase(Locale.ROOT);
    String b = second.toLowerCase(Locale.ROOT);
    int[] row = new int[b.length() + 1];
    for (int j = 0; j < row.length; j++) {
      row[j] = j;
    }
    for (int i = 1; i <= a.length(); i++) {
      int diagonal = row[0];
      row[0] = i;
      for (int j = 1; j < row.length; j++) {
        int changed = diagonal + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        diagonal = row[j];
        row[j] = Math.min(changed, Math.min(row[j], row[j - 1]) + 1);
      }
    }
    return row[b.length()];
  }
}
