package io.kithdb.update;

import io.kithdb.limits.Checks;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;

/**
 * Changes attributes of a person. {@link AddInterest}, {@link AddStudy} and {@link AddJob} give
 * them edges.
 */
public final class EditPerson extends Edit {
  private EditPerson(long id, Map<String, Object> values) {
    super(id, values);
  }

  /** An edit of the person with an id that changes nothing yet. */
  public static EditPerson of(long id) {
    return new EditPerson(id, Map.of());
  }

  public EditPerson firstName(String firstName) {
    Checks.text(firstName, "firstName");
    return new EditPerson(id(), with("firstName", firstName));
  }

  public EditPerson lastName(String lastName) {
    Checks.text(lastName, "lastName");
    return new EditPerson(id(), with("lastName", lastName));
  }

  public EditPerson gender(String gender) {
    Checks.text(gender, "gender");
    return new EditPerson(id(), with("gender", gender));
  }

  public EditPerson birthday(LocalDate birthday) {
    Checks.date(birthday, "birthday");
    return new EditPerson(id(), with("birthday", birthday));
  }

  public EditPerson locationIp(String locationIp) {
    Checks.text(locationIp, "locationIp");
    return new EditPerson(id(), with("locationIP", locationIp));
  }

  public EditPerson browserUsed(String browserUsed) {
    Checks.text(browserUsed, "browserUsed");
    return new EditPerson(id(), with("browserUsed", browserUsed));
  }

  /**
   * Moves the person. A move to another country also costs their forums, which are counted again.
   */
  public EditPerson cityId(long cityId) {
    return new EditPerson(id(), with("city", cityId));
  }

  /** Replaces all their languages. */
  public EditPerson languages(List<String> languages) {
    return new EditPerson(id(), with("speaks", Checks.items(languages, "languages")));
  }

  /** Replaces all their email addresses. */
  public EditPerson emails(List<String> emails) {
    return new EditPerson(id(), with("email", Checks.items(emails, "emails")));
  }
}
