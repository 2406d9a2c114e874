package io.kithdb.snb.view;

import io.kithdb.column.Addresses;
import io.kithdb.column.LongColumn;
import io.kithdb.graph.Affiliations;
import io.kithdb.graph.DatedRows;
import io.kithdb.graph.Persons;
import io.kithdb.graph.Replies;
import io.kithdb.graph.Rows;
import io.kithdb.schema.Items;
import io.kithdb.snb.schema.SnbAttributes;
import io.kithdb.snb.schema.SnbRelations;
import io.kithdb.snb.schema.SnbTables;
import io.kithdb.store.StoredColumn;
import io.kithdb.store.Version;
import io.kithdb.store.view.DatedTableView;
import java.time.LocalDate;
import java.util.List;

/** The person table of a version. */
final class PersonsView extends DatedTableView implements Persons {
  private final StoredColumn firstNames;
  private final StoredColumn lastNames;
  private final StoredColumn genders;
  private final LongColumn birthdays;
  private final StoredColumn addresses;
  private final StoredColumn browsers;
  private final LongColumn cities;
  private final LongColumn countries;

  PersonsView(Version version) {
    super(version, SnbTables.PERSON);
    firstNames = version.column(SnbAttributes.PERSON_FIRST_NAME);
    lastNames = version.column(SnbAttributes.PERSON_LAST_NAME);
    genders = version.column(SnbAttributes.PERSON_GENDER);
    birthdays = version.column(SnbAttributes.PERSON_BIRTHDAY).values();
    addresses = version.column(SnbAttributes.PERSON_ADDRESS);
    browsers = version.column(SnbAttributes.PERSON_BROWSER);
    cities = version.column(SnbAttributes.PERSON_CITY).values();
    countries = version.column(SnbAttributes.PERSON_COUNTRY).values();
  }

  @Override
  public String firstName(int person) {
    return firstNames.word(person);
  }

  @Override
  public String lastName(int person) {
    return lastNames.word(person);
  }

  @Override
  public String gender(int person) {
    return genders.word(person);
  }

  @Override
  public LocalDate birthday(int person) {
    return LocalDate.ofEpochDay(birthdays.get(person));
  }

  @Override
  public String locationIp(int person) {
    long address = addresses.values().get(person);
    return Addresses.isText(address) ? addresses.string(person, rows) : Addresses.format(address);
  }

  @Override
  public String browserUsed(int person) {
    return browsers.word(person);
  }

  @Override
  public List<String> emails(int person) {
    return Items.split(string(SnbAttributes.PERSON_EMAILS, person));
  }

  @Override
  public List<String> languages(int person) {
    return Items.split(string(SnbAttributes.PERSON_LANGUAGES, person));
  }

  @Override
  public int city(int person) {
    return cities.getInt(person);
  }

  @Override
  public int country(int person) {
    return countries.getInt(person);
  }

  @Override
  public Rows withFirstName(String firstName) {
    return named(SnbRelations.PERSONS_NAMED, firstName);
  }

  @Override
  public DatedRows friends(int person) {
    return list(SnbRelations.FRIENDS, person);
  }

  @Override
  public Rows interests(int person) {
    return list(SnbRelations.INTERESTS, person);
  }

  @Override
  public Affiliations universities(int person) {
    return list(SnbRelations.STUDIES, person);
  }

  @Override
  public Affiliations companies(int person) {
    return list(SnbRelations.JOBS, person);
  }

  @Override
  public DatedRows memberships(int person) {
    return list(SnbRelations.MEMBERSHIPS, person);
  }

  @Override
  public Rows moderatedForums(int person) {
    return list(SnbRelations.MODERATED, person);
  }

  @Override
  public Rows posts(int person) {
    return list(SnbRelations.POSTS, person);
  }

  @Override
  public Replies comments(int person) {
    return list(SnbRelations.COMMENTS, person);
  }

  @Override
  public Replies repliesReceived(int person) {
    return list(SnbRelations.REPLIES_RECEIVED, person);
  }

  @Override
  public Rows likedMessages(int person) {
    return list(SnbRelations.LIKED, person);
  }

  @Override
  public Rows admirers(int person) {
    return list(SnbRelations.ADMIRERS, person);
  }
}
