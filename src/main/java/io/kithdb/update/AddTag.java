package io.kithdb.update;

import io.kithdb.limits.Checks;

/** Adds a tag, whose name must be new among the tags. */
public record AddTag(long id, String name, String url, long tagClassId) implements Update {
  /** Refuses values that no graph can hold. */
  public AddTag {
    Checks.nonNegative(id, "id");
    Checks.text(name, "name");
    Checks.text(url, "url");
  }
}
