package io.kithdb.update;

import io.kithdb.limits.Checks;
import java.util.Map;

/** Changes attributes of a tag class. Its place in the tree stays. */
public final class EditTagClass extends Edit {
  private EditTagClass(long id, Map<String, Object> values) {
    super(id, values);
  }

  /** An edit of the tag class with an id that changes nothing yet. */
  public static EditTagClass of(long id) {
    return new EditTagClass(id, Map.of());
  }

  /** No two tag classes may share a name. */
  public EditTagClass name(String name) {
    Checks.text(name, "name");
    return new EditTagClass(id(), with("name", name));
  }

  public EditTagClass url(String url) {
    Checks.text(url, "url");
    return new EditTagClass(id(), with("url", url));
  }
}
