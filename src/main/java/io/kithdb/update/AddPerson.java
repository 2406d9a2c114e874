package io.kithdb.update;

import static java.util.Objects.requireNonNull;

import io.kithdb.limits.Checks;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;

/** INS 1: adds a person, with their interests, studies and jobs. */
public record AddPerson(
    long id,
    String firstName,
    String lastName,
    String gender,
    LocalDate birthday,
    Instant creationDate,
    String locationIp,
    String browserUsed,
    long cityId,
    List<String> languages,
    List<String> emails,
    List<Long> tagIds,
    List<Affiliation> studyAt,
    List<Affiliation> workAt)
    implements Update {
  /** Refuses values that no graph can hold. */
  public AddPerson {
    Checks.nonNegative(id, "id");
    Checks.text(firstName, "firstName");
    Checks.text(lastName, "lastName");
    Checks.text(gender, "gender");
    Checks.date(birthday, "birthday");
    creationDate = Checks.instant(creationDate, "creationDate");
    Checks.text(locationIp, "locationIp");
    Checks.text(browserUsed, "browserUsed");
    languages = Checks.items(languages, "languages");
    emails = Checks.items(emails, "emails");
    tagIds = List.copyOf(requireNonNull(tagIds, "tagIds"));
    studyAt = List.copyOf(requireNonNull(studyAt, "studyAt"));
    workAt = List.copyOf(requireNonNull(workAt, "workAt"));
  }

  /** A university and a class year, or a company and the first year of work there. */
  public record Affiliation(long organisationId, int year) {}
}
