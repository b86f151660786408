package planish.global.work;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;
import planish.global.cost.Tariff;
import planish.global.model.Design;
import planish.global.model.Grid;

/**
 * Runs one kind of move over many nets, with the same result on any number of threads.
 *
 * <p>The nets of a batch all search against the same state. Their moves are then committed in a
 * fixed order, each judged anew against what the earlier ones left. A net whose move no longer pays
 * gets one more try at the end.
 */
public final class Batches {
  /**
   * The links in a batch. More would let more of its nets want the same free track; fewer would
   * leave threads waiting.
   */
  private static final int BATCH_LINKS = 3000;

  /** A batch with a large net grows to this many times its links, to keep other threads busy. */
  private static final int BESIDE_LARGEST = 4;

  /** Nets go district by district, this many g-cells a side, so that the work fits the cache. */
  private static final int DISTRICT = 64;

  private static final int NET_BITS = 27;
  private static final int SHUFFLE_BITS = 14;
  private static final int SIZE_BITS = 5;

  private Batches() {}

  /**
   * Tries a move on each of these nets, in an order of its own, and returns how many moved.
   *
   * @param movers gives each worker's own mover
   */
  public static int improve(Workspace work, int[] nets, IntFunction<Mover> movers) {
    IntArrayList moved = new IntArrayList();
    int[] refused = sweep(work, order(work, nets), movers, moved);
    sweep(work, refused, movers, moved);
    return moved.size();
  }

  /** Runs a pass over all movable nets several times, and adapts the weights in between. */
  public static void repeat(Workspace work, int passes, ToIntFunction<int[]> pass) {
    int[] nets = work.movable().all();
    for (int done = 0; done < passes; done++) {
      if (done > 0) {
        work.adapt();
        work.reprice(Tariff.FORBIDDEN);
      }
      int moves = pass.applyAsInt(nets);
      work.journal().progress("pass " + (done + 1) + " of " + passes + ", " + moves + " moves");
    }
  }

  /** Returns the nets whose move was refused after an earlier one of its batch went in. */
  private static int[] sweep(
      Workspace work, int[] nets, IntFunction<Mover> movers, IntArrayList moved) {
    IntArrayList refused = new IntArrayList();
    for (int first = 0, end; first < nets.length; first = end) {
      end = batchEnd(work, nets, first);
      int start = first;
      @Nullable Move[] moves = new Move[end - first];
      work.workers()
          .forEach(
              moves.length,
              1 + moves.length / 128,
              (worker, i) -> {
                NetView view = work.view(worker, nets[start + i]);
                int[] links = movers.apply(worker).propose(view);
                moves[i] = links == view.route() ? null : view.moveTo(links);
              });
      int before = moved.size();
      for (Move move : moves) {
        if (move != null && work.commits().tryMove(move)) {
          moved.add(move.net());
        } else if (move != null && moved.size() > before) {
          refused.add(move.net());
        }
      }
    }
    return refused.toIntArray();
  }

  private static int batchEnd(Workspace work, int[] nets, int first) {
    long firstLinks = work.solution().route(nets[first]).length;
    long free = Math.max(BATCH_LINKS, BESIDE_LARGEST * firstLinks) - firstLinks;
    int end = first + 1;
    for (; end < nets.length; end++) {
      free -= work.solution().route(nets[end]).length;
      if (free < 0) {
        break;
      }
    }
    return end;
  }

  /** By district, then large nets first so that a batch's nets take like times, then at random. */
  private static int[] order(Workspace work, int[] nets) {
    Design design = work.design();
    Grid grid = design.grid();
    int across = Math.max(1, grid.columns() / DISTRICT);
    int down = Math.max(1, grid.rows() / DISTRICT);
    long[] keys = new long[nets.length];
    for (int i = 0; i < nets.length; i++) {
      int node = design.nets().pinNode(design.nets().firstPin(nets[i]));
      long key =
          (long) grid.y(node) * down / grid.rows() * across
              + grid.x(node) * across / grid.columns();
      key =
          key << SIZE_BITS
              | Integer.numberOfLeadingZeros(work.solution().route(nets[i]).length | 1);
      key = key << SHUFFLE_BITS | work.random().nextInt(1 << SHUFFLE_BITS);
      keys[i] = key << NET_BITS | nets[i];
    }
    Arrays.sort(keys);
    int[] ordered = new int[nets.length];
    Arrays.setAll(ordered, i -> (int) (keys[i] & ((1 << NET_BITS) - 1)));
    return ordered;
  }
}
