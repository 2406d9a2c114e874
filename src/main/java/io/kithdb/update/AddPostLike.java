package io.kithdb.update;

import io.kithdb.limits.Checks;
import java.time.Instant;

/** INS 2: adds a like of a post. */
public record AddPostLike(long personId, long postId, Instant creationDate) implements Update {
  /** Refuses values that no graph can hold. */
  public AddPostLike {
    creationDate = Checks.instant(creationDate, "creationDate");
  }
}
