package io.kithdb.update;

import io.kithdb.limits.Checks;
import java.time.Instant;

/** INS 5: makes a person a member of a forum. */
public record AddMembership(long forumId, long personId, Instant creationDate) implements Update {
  /** Refuses values that no graph can hold. */
  public AddMembership {
    creationDate = Checks.instant(creationDate, "creationDate");
  }
}
