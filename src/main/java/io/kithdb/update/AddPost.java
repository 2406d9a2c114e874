package io.kithdb.update;

import static java.util.Objects.requireNonNull;

import io.kithdb.limits.Checks;
import java.time.Instant;
import java.util.List;

/** INS 6: adds a post. An image file, language or content that it lacks is the empty string. */
public record AddPost(
    long id,
    String imageFile,
    Instant creationDate,
    String locationIp,
    String browserUsed,
    String language,
    String content,
    int length,
    long authorId,
    long forumId,
    long countryId,
    List<Long> tagIds)
    implements Update {
  /** Refuses values that no graph can hold. */
  public AddPost {
    Checks.nonNegative(id, "id");
    Checks.text(imageFile, "imageFile");
    creationDate = Checks.instant(creationDate, "creationDate");
    Checks.text(locationIp, "locationIp");
    Checks.text(browserUsed, "browserUsed");
    Checks.text(language, "language");
    Checks.text(content, "content");
    Checks.nonNegative(length, "length");
    tagIds = List.copyOf(requireNonNull(tagIds, "tagIds"));
  }
}
