package io.kithdb.update;

import static java.util.Objects.requireNonNull;

import io.kithdb.limits.Checks;
import java.util.OptionalLong;

/** Adds a tag class, whose name must be new among the classes. */
public record AddTagClass(long id, String name, String url, OptionalLong parentId)
    implements Update {
  /** Refuses values that no graph can hold. */
  public AddTagClass {
    Checks.nonNegative(id, "id");
    Checks.text(name, "name");
    Checks.text(url, "url");
    requireNonNull(parentId, "parentId");
  }
}
