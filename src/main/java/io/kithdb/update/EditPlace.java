package io.kithdb.update;

import io.kithdb.limits.Checks;
import java.util.Map;

/** Changes attributes of a place. Its type, and what it is part of, stay. */
public final class EditPlace extends Edit {
  private EditPlace(long id, Map<String, Object> values) {
    super(id, values);
  }

  /** An edit of the place with an id that changes nothing yet. */
  public static EditPlace of(long id) {
    return new EditPlace(id, Map.of());
  }

  /** No two countries may share a name. */
  public EditPlace name(String name) {
    Checks.text(name, "name");
    return new EditPlace(id(), with("name", name));
  }

  public EditPlace url(String url) {
    Checks.text(url, "url");
    return new EditPlace(id(), with("url", url));
  }
}
