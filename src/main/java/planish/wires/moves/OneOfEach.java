package planish.wires.moves;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Gives every group one of its options, where some options exclude each other, or finds that it
 * cannot. Unlike {@link Choices} it leaves no group out, and so can drop a branch as soon as one
 * has no option left. Earlier options are tried first.
 */
final class OneOfEach {
  /** By group, its first option; then the number of options. */
  private final IntArrayList starts = IntArrayList.of(0);

  private final List<BitSet> rivals = new ArrayList<>();
  private final BitSet allowed = new BitSet();

  /** By group, how often it has run out of options. Such groups are decided early. */
  private int[] failures = {};

  private int budget;

  /** Adds a group, whose options get the next numbers. */
  void addGroup(int options) {
    for (int i = 0; i < options; i++) {
      allowed.set(rivals.size());
      rivals.add(new BitSet());
    }
    starts.add(rivals.size());
  }

  /** Keeps each of some options from going with each of some others. */
  void exclude(BitSet some, BitSet others) {
    some.stream().forEach(option -> rivals.get(option).or(others));
    others.stream().forEach(option -> rivals.get(option).or(some));
  }

  void ban(BitSet options) {
    allowed.andNot(options);
  }

  /** By group, its option; null if there is no way, or none within some branches. */
  int @Nullable [] solve(int branches) {
    budget = branches;
    int[] taken = new int[starts.size() - 1];
    failures = new int[taken.length];
    return branch(IntArrayList.toList(IntStream.range(0, taken.length)), allowed, taken)
        ? taken
        : null;
  }

  private boolean branch(IntList groups, BitSet inPlay, int[] taken) {
    int next = -1;
    double fewest = Double.MAX_VALUE;
    for (int i = 0; i < groups.size(); i++) {
      int group = groups.getInt(i);
      int left = inPlay.get(starts.getInt(group), starts.getInt(group + 1)).cardinality();
      if (left == 0) {
        failures[group]++;
        return false;
      }
      double choice = (left - 1.0) / (1 + failures[group]);
      if (choice < fewest) {
        fewest = choice;
        next = group;
      }
    }
    if (next < 0) {
      return true;
    }
    IntList others = new IntArrayList(groups);
    others.rem(next);
    for (int option = inPlay.nextSetBit(starts.getInt(next));
        option >= 0 && option < starts.getInt(next + 1) && budget-- > 0;
        option = inPlay.nextSetBit(option + 1)) {
      BitSet left = (BitSet) inPlay.clone();
      left.andNot(rivals.get(option));
      taken[next] = option;
      if (branch(others, left, taken)) {
        return true;
      }
    }
    return false;
  }
}
