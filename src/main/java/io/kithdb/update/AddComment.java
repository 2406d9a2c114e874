package io.kithdb.update;

import static java.util.Objects.requireNonNull;

import io.kithdb.limits.Checks;
import java.time.Instant;
import java.util.List;

/** INS 7: adds a reply to the post or comment {@code parentId}. */
public record AddComment(
    long id,
    Instant creationDate,
    String locationIp,
    String browserUsed,
    String content,
    int length,
    long authorId,
    long countryId,
    long parentId,
    List<Long> tagIds)
    implements Update {
  /** Refuses values that no graph can hold. */
  public AddComment {
    Checks.nonNegative(id, "id");
    creationDate = Checks.instant(creationDate, "creationDate");
    Checks.text(locationIp, "locationIp");
    Checks.text(browserUsed, "browserUsed");
    Checks.text(content, "content");
    Checks.nonNegative(length, "length");
    tagIds = List.copyOf(requireNonNull(tagIds, "tagIds"));
  }
}
