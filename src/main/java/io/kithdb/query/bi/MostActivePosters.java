package io.kithdb.query.bi;

import static java.util.Objects.requireNonNull;

import io.kithdb.engine.Work;
import io.kithdb.graph.Graph;
import io.kithdb.graph.Query;
import io.kithdb.snb.steps.PosterActivity;
import java.util.List;

/** BI 5: the 100 authors who drew the most activity with messages on a tag. Ties go by id. */
public record MostActivePosters(String tag) implements Query<List<MostActivePosters.Row>> {
  /** An author; the score is messages + 2 * replies + 10 * likes. */
  public record Row(long personId, int replyCount, int likeCount, int messageCount, long score) {}

  /**
   * Checks the parameters.
   *
   * @throws NullPointerException if {@code tag} is null
   */
  public MostActivePosters {
    requireNonNull(tag, "tag");
  }

  @Override
  public List<Row> run(Graph graph) {
    try (Work work = Work.begin(graph)) {
      PosterActivity activity = PosterActivity.onTag(work, tag);
      return activity
          .topAuthors(work)
          .list(
              (author, score) ->
                  new Row(
                      graph.persons().id(author),
                      activity.replies().get(author),
                      activity.likes().get(author),
                      activity.written().get(author),
                      score));
    }
  }
}
