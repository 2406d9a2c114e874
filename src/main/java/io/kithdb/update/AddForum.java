package io.kithdb.update;

import static java.util.Objects.requireNonNull;

import io.kithdb.limits.Checks;
import java.time.Instant;
import java.util.List;

/**
 * INS 4: adds a forum. Its moderator does not become a member. Its kind follows from its title,
 * unless {@link AddForumOfKind} states it.
 */
public record AddForum(
    long id, String title, Instant creationDate, long moderatorId, List<Long> tagIds)
    implements Update {
  /** Refuses values that no graph can hold. */
  public AddForum {
    Checks.nonNegative(id, "id");
    Checks.text(title, "title");
    creationDate = Checks.instant(creationDate, "creationDate");
    tagIds = List.copyOf(requireNonNull(tagIds, "tagIds"));
  }
}
