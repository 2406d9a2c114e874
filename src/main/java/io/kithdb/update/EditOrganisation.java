package io.kithdb.update;

import io.kithdb.limits.Checks;
import java.util.Map;

/** Changes attributes of a company or a university. Its type stays. */
public final class EditOrganisation extends Edit {
  private EditOrganisation(long id, Map<String, Object> values) {
    super(id, values);
  }

  /** An edit of the company or university with an id that changes nothing yet. */
  public static EditOrganisation of(long id) {
    return new EditOrganisation(id, Map.of());
  }

  public EditOrganisation name(String name) {
    Checks.text(name, "name");
    return new EditOrganisation(id(), with("name", name));
  }

  public EditOrganisation url(String url) {
    Checks.text(url, "url");
    return new EditOrganisation(id(), with("url", url));
  }

  public EditOrganisation placeId(long placeId) {
    return new EditOrganisation(id(), with("place", placeId));
  }
}
