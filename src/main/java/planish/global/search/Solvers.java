package planish.global.search;

import com.google.ortools.Loader;
import com.google.ortools.linearsolver.MPSolver;

/** Makes OR-Tools solvers. Its native library is slow to load, so that waits for the first use. */
public final class Solvers {
  private static boolean loaded;

  private Solvers() {}

  /** Loads the native library, unless that is done. */
  public static synchronized void load() {
    if (!loaded) {
      Loader.loadNativeLibraries();
      try {
        // The loader hides its own failures; this is the first call that would meet them.
        MPSolver.infinity();
      } catch (UnsatisfiedLinkError e) {
        throw new IllegalStateException(
            "the native library of OR-Tools did not load; it needs a supported platform, and a"
                + " writable folder in JAVA_OPTS=-Djava.io.tmpdir=DIR",
            e);
      }
      loaded = true;
    }
  }

  /** A simplex solver that goes on from its last basis after new columns; the caller deletes it. */
  public static MPSolver linear() {
    MPSolver solver = make("GLOP");
    // Presolving would make each program another, and lose the basis.
    solver.setSolverSpecificParametersAsString("use_preprocessing: false use_scaling: false");
    return solver;
  }

  /** A MILP solver that stops after this many nodes, never by the clock; the caller deletes it. */
  public static MPSolver integer(int nodes) {
    MPSolver solver = make("SCIP");
    // On our programs cuts, restarts and strong branching take most of the time and gain less than
    // the same time spent on plain nodes.
    solver.setSolverSpecificParametersAsString(
        String.join(
            "\n",
            "limits/totalnodes = " + nodes,
            "separating/maxroundsroot = 0",
            "separating/maxrounds = 0",
            "presolving/maxrestarts = 0",
            "branching/pscost/priority = 100000",
            ""));
    return solver;
  }

  /** Solves; false if no solution came out. */
  public static boolean solve(MPSolver solver) {
    MPSolver.ResultStatus status = solver.solve();
    return status == MPSolver.ResultStatus.OPTIMAL || status == MPSolver.ResultStatus.FEASIBLE;
  }

  private static MPSolver make(String name) {
    load();
    MPSolver solver = MPSolver.createSolver(name);
    if (solver == null) {
      throw new IllegalStateException("this build of OR-Tools has no " + name);
    }
    return solver;
  }
}
