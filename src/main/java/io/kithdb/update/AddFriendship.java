package io.kithdb.update;

import io.kithdb.limits.Checks;
import java.time.Instant;

/** INS 8: makes two different persons friends of each other. */
public record AddFriendship(long person1Id, long person2Id, Instant creationDate)
    implements Update {
  /** Refuses values that no graph can hold. */
  public AddFriendship {
    creationDate = Checks.instant(creationDate, "creationDate");
  }
}
