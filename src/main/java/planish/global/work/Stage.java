package planish.global.work;

/** One step of a recipe. The guard judges what it leaves in the workspace. */
public interface Stage {
  void run(Workspace work);
}
