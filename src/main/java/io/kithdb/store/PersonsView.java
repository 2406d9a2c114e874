package io.kithdb.store;

import io.kithdb.graph.Affiliations;
import io.kithdb.graph.DatedRows;
import io.kithdb.graph.Persons;
import io.kithdb.graph.Replies;
import io.kithdb.graph.RowOrder;
import io.kithdb.graph.Rows;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;

/** The person table of a version. */
final class PersonsView extends DatedTableView implements Persons {
  private final int[] cities;
  private final int[] countries;

  PersonsView(Version version) {
    super(version, Domain.PERSON);
    cities = Column.PERSON_CITY.in(table);
    countries = Column.PERSON_COUNTRY.in(table);
  }

  @Override
  public String firstName(int person) {
    return word(Column.PERSON_FIRST_NAME, person);
  }

  @Override
  public String lastName(int person) {
    return word(Column.PERSON_LAST_NAME, person);
  }

  @Override
  public String gender(int person) {
    return word(Column.PERSON_GENDER, person);
  }

  @Override
  public LocalDate birthday(int person) {
    return LocalDate.ofEpochDay(value(Column.PERSON_BIRTHDAY, person));
  }

  @Override
  public String locationIp(int person) {
    return address(Column.PERSON_ADDRESS, person);
  }

  @Override
  public String browserUsed(int person) {
    return word(Column.PERSON_BROWSER, person);
  }

  @Override
  public List<String> emails(int person) {
    return sortedWords(version.list(Relation.EMAILS, person));
  }

  @Override
  public List<String> languages(int person) {
    return sortedWords(version.list(Relation.LANGUAGES, person));
  }

  @Override
  public int city(int person) {
    return cities[person];
  }

  @Override
  public int country(int person) {
    return countries[person];
  }

  @Override
  public Rows withFirstName(String firstName) {
    return named(Relation.PERSONS_NAMED, firstName);
  }

  @Override
  public DatedRows friends(int person) {
    return version.list(Relation.FRIENDS, person);
  }

  @Override
  public Rows interests(int person) {
    return version.list(Relation.INTERESTS, person);
  }

  @Override
  public Affiliations universities(int person) {
    return version.list(Relation.STUDIES, person);
  }

  @Override
  public Affiliations companies(int person) {
    return version.list(Relation.JOBS, person);
  }

  @Override
  public DatedRows memberships(int person) {
    return version.list(Relation.MEMBERSHIPS, person);
  }

  @Override
  public Rows moderatedForums(int person) {
    return version.list(Relation.MODERATED, person);
  }

  @Override
  public Rows posts(int person) {
    return version.list(Relation.POSTS, person);
  }

  @Override
  public Replies comments(int person) {
    return version.list(Relation.COMMENTS, person);
  }

  @Override
  public Replies repliesReceived(int person) {
    return version.list(Relation.REPLIES_RECEIVED, person);
  }

  @Override
  public Rows likedMessages(int person) {
    return version.list(Relation.LIKED, person);
  }

  @Override
  public Rows admirers(int person) {
    return version.list(Relation.ADMIRERS, person);
  }

  private List<String> sortedWords(EdgeList list) {
    int[] codes = list.toArray();
    IntArrays.quickSort(codes, RowOrder.byText(version.words()::word)::compare);
    String[] words = new String[codes.length];
    Arrays.setAll(words, i -> version.words().word(codes[i]));
    return List.of(words);
  }
}
