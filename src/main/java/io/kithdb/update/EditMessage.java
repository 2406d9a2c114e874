package io.kithdb.update;

import io.kithdb.limits.Checks;
import java.util.Map;

/** Changes attributes of a post or a comment. Its author and its place in a thread stay. */
public final class EditMessage extends Edit {
  private EditMessage(long id, Map<String, Object> values) {
    super(id, values);
  }

  /** An edit of the post or comment with an id that changes nothing yet. */
  public static EditMessage of(long id) {
    return new EditMessage(id, Map.of());
  }

  /**
   * Sets the content, and the length to its {@link String#length} unless {@link #length} gives one.
   */
  public EditMessage content(String content) {
    Checks.text(content, "content");
    return new EditMessage(id(), with("content", content));
  }

  public EditMessage length(int length) {
    Checks.nonNegative(length, "length");
    return new EditMessage(id(), with("length", length));
  }

  /** Only for a post. */
  public EditMessage imageFile(String imageFile) {
    Checks.text(imageFile, "imageFile");
    return new EditMessage(id(), with("imageFile", imageFile));
  }

  /** Only for a post. Its replies have its language, so the cost is that of the thread. */
  public EditMessage language(String language) {
    Checks.text(language, "language");
    return new EditMessage(id(), with("language", language));
  }

  public EditMessage locationIp(String locationIp) {
    Checks.text(locationIp, "locationIp");
    return new EditMessage(id(), with("locationIP", locationIp));
  }

  public EditMessage browserUsed(String browserUsed) {
    Checks.text(browserUsed, "browserUsed");
    return new EditMessage(id(), with("browserUsed", browserUsed));
  }

  public EditMessage countryId(long countryId) {
    return new EditMessage(id(), with("country", countryId));
  }
}
