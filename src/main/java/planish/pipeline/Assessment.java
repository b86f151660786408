package planish.pipeline;

import org.jspecify.annotations.Nullable;
import planish.metrics.CongestionProfile;
import planish.metrics.Figures;
import planish.metrics.Score;
import planish.model.Solution;
import planish.tracks.TrackAnalysis;

/**
 * A solution with all that was measured on it.
 *
 * @param tracks null where no tracks were assigned
 */
public record Assessment(
    Solution solution, Score score, CongestionProfile congestion, @Nullable TrackAnalysis tracks) {
  public Figures figures() {
    return tracks == null ? score.figures() : score.figures().and(tracks.figures());
  }
}
