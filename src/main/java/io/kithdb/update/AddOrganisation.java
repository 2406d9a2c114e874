package io.kithdb.update;

import static java.util.Objects.requireNonNull;

import io.kithdb.graph.OrganisationType;
import io.kithdb.limits.Checks;

/** Adds a company or a university. */
public record AddOrganisation(long id, OrganisationType type, String name, String url, long placeId)
    implements Update {
  /** Refuses values that no graph can hold. */
  public AddOrganisation {
    Checks.nonNegative(id, "id");
    requireNonNull(type, "type");
    Checks.text(name, "name");
    Checks.text(url, "url");
  }
}
