package io.kithdb.update;

import io.kithdb.limits.Checks;
import java.time.Instant;

/** INS 3: adds a like of a comment. */
public record AddCommentLike(long personId, long commentId, Instant creationDate)
    implements Update {
  /** Refuses values that no graph can hold. */
  public AddCommentLike {
    creationDate = Checks.instant(creationDate, "creationDate");
  }
}
