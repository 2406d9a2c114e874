package io.kithdb.update;

import io.kithdb.limits.Checks;
import java.util.Map;

/** Changes attributes of a tag. */
public final class EditTag extends Edit {
  private EditTag(long id, Map<String, Object> values) {
    super(id, values);
  }

  /** An edit of the tag with an id that changes nothing yet. */
  public static EditTag of(long id) {
    return new EditTag(id, Map.of());
  }

  /** No two tags may share a name. */
  public EditTag name(String name) {
    Checks.text(name, "name");
    return new EditTag(id(), with("name", name));
  }

  public EditTag url(String url) {
    Checks.text(url, "url");
    return new EditTag(id(), with("url", url));
  }

  public EditTag tagClassId(long tagClassId) {
    return new EditTag(id(), with("tagClass", tagClassId));
  }
}
