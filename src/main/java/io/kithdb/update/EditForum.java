package io.kithdb.update;

import static java.util.Objects.requireNonNull;

import io.kithdb.graph.ForumKind;
import io.kithdb.limits.Checks;
import java.util.Map;

/** Changes attributes of a forum. */
public final class EditForum extends Edit {
  private EditForum(long id, Map<String, Object> values) {
    super(id, values);
  }

  /** An edit of the forum with an id that changes nothing yet. */
  public static EditForum of(long id) {
    return new EditForum(id, Map.of());
  }

  /** Sets the title, and leaves the kind as it is. */
  public EditForum title(String title) {
    Checks.text(title, "title");
    return new EditForum(id(), with("title", title));
  }

  public EditForum moderatorId(long moderatorId) {
    return new EditForum(id(), with("moderator", moderatorId));
  }

  public EditForum kind(ForumKind kind) {
    return new EditForum(id(), with("kind", requireNonNull(kind, "kind")));
  }
}
