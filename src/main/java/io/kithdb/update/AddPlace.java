package io.kithdb.update;

import static java.util.Objects.requireNonNull;

import io.kithdb.graph.PlaceType;
import io.kithdb.limits.Checks;
import java.util.OptionalLong;

/** Adds a place. A city must be part of a country, and no two countries may share a name. */
public record AddPlace(long id, String name, String url, PlaceType type, OptionalLong partOfId)
    implements Update {
  /** Refuses values that no graph can hold. */
  public AddPlace {
    Checks.nonNegative(id, "id");
    Checks.text(name, "name");
    Checks.text(url, "url");
    requireNonNull(type, "type");
    requireNonNull(partOfId, "partOfId");
  }
}
