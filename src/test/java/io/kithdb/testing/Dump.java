package io.kithdb.testing;

import static io.kithdb.graph.Table.NONE;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.kithdb.Kith;
import io.kithdb.Snapshot;
import io.kithdb.graph.Affiliations;
import io.kithdb.graph.DatedRows;
import io.kithdb.graph.Forums;
import io.kithdb.graph.Graph;
import io.kithdb.graph.Messages;
import io.kithdb.graph.Organisations;
import io.kithdb.graph.Persons;
import io.kithdb.graph.Places;
import io.kithdb.graph.Query;
import io.kithdb.graph.Replies;
import io.kithdb.graph.Rows;
import io.kithdb.graph.Table;
import io.kithdb.graph.TagClasses;
import io.kithdb.graph.Tags;
import io.kithdb.query.site.Lookups;
import io.kithdb.query.site.MessageRow;
import io.kithdb.query.site.PagedQuery;
import io.kithdb.query.site.Pages;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Everything that the read view shows, by external id, so that two graphs can be compared. */
public final class Dump implements Query<List<String>> {
  private final List<String> lines = new ArrayList<>();

  private Dump() {}

  public static List<String> of(Kith db) {
    return db.query(new Dump());
  }

  public static List<String> of(Graph graph) {
    return new Dump().run(graph);
  }

  public static List<String> of(Snapshot snapshot) {
    return snapshot.query(new Dump());
  }

  /** Names the first line that differs, rather than printing both graphs. */
  public static void assertSame(List<String> expected, List<String> actual) {
    for (int i = 0; i < Math.min(expected.size(), actual.size()); i++) {
      assertEquals(expected.get(i), actual.get(i));
    }
    assertEquals(expected.size(), actual.size());
  }

  @Override
  public List<String> run(Graph graph) {
    DerivedLists.check(graph);
    addStaticTables(graph);
    addForumsAndPersons(graph);
    addMessages(graph);
    add("counts", graph.persons().count(), graph.forums().count(), graph.messages().count());
    return lines.stream().sorted().toList();
  }

  private void addStaticTables(Graph graph) {
    Persons p = graph.persons();
    Messages m = graph.messages();
    Tags t = graph.tags();
    TagClasses c = graph.tagClasses();
    Places at = graph.places();
    Organisations o = graph.organisations();
    at.forEach(
        r ->
            add(
                "place",
                at.id(r),
                at.name(r),
                at.url(r),
                at.type(r),
                id(at, at.parent(r)),
                ids(at, at.parts(r)),
                ids(o, at.organisations(r)),
                ids(p, at.cityResidents(r)),
                ids(p, at.countryResidents(r))));
    o.forEach(
        r ->
            add(
                "organisation",
                o.id(r),
                o.name(r),
                o.url(r),
                o.type(r),
                at.id(o.place(r)),
                years(p, o.students(r)),
                years(p, o.employees(r)),
                ids(o, o.withName(o.name(r)))));
    c.forEach(
        r ->
            add(
                "class",
                c.id(r),
                c.name(r),
                c.url(r),
                id(c, c.parent(r)),
                ids(c, c.subclasses(r)),
                ids(t, c.tags(r)),
                c.findByName(c.name(r)) == r));
    t.forEach(
        r ->
            add(
                "tag",
                t.id(r),
                t.name(r),
                t.url(r),
                c.id(t.tagClass(r)),
                ordered(m, t.messages(r)),
                ids(p, t.interestedPersons(r)),
                t.findByName(t.name(r)) == r));
  }

  private void addForumsAndPersons(Graph graph) {
    Persons p = graph.persons();
    Messages m = graph.messages();
    Forums f = graph.forums();
    Tags t = graph.tags();
    Places at = graph.places();
    Organisations o = graph.organisations();
    f.forEach(
        r ->
            add(
                "forum",
                f.id(r),
                f.title(r),
                f.kind(r),
                boundsHold(graph, r),
                Pages.postsIn(f.id(r)).size(PagedQuery.MAX_SIZE).run(graph).rows().stream()
                    .map(MessageRow::id)
                    .toList(),
                f.creationDate(r),
                id(p, f.moderator(r)),
                ids(t, f.tags(r)),
                ids(p, f.members(r)),
                ordered(m, f.messages(r))));
    p.forEach(
        r ->
            add(
                "person",
                p.id(r),
                p.firstName(r),
                p.lastName(r),
                p.gender(r),
                p.birthday(r),
                p.creationDate(r),
                p.locationIp(r),
                p.browserUsed(r),
                p.emails(r),
                p.emails(r).stream()
                    .limit(3)
                    .map(email -> Lookups.personsWithEmail(email).run(graph))
                    .toList(),
                p.languages(r),
                at.id(p.city(r)),
                at.id(p.country(r)),
                dates(p, p.friends(r)),
                ids(t, p.interests(r)),
                years(o, p.universities(r)),
                years(o, p.companies(r)),
                dates(f, p.memberships(r)),
                ids(f, p.moderatedForums(r)),
                ordered(m, p.posts(r)),
                replies(graph, p.comments(r)),
                replies(graph, p.repliesReceived(r)),
                ids(m, p.likedMessages(r)),
                ids(p, p.admirers(r)),
                ids(p, p.withFirstName(p.firstName(r))),
                p.find(p.id(r)) == r));
  }

  private void addMessages(Graph graph) {
    Persons p = graph.persons();
    Messages m = graph.messages();
    Forums f = graph.forums();
    Tags t = graph.tags();
    Places at = graph.places();
    m.forEach(
        r ->
            add(
                "message",
                m.id(r),
                m.creationDate(r),
                m.content(r),
                m.imageFile(r),
                m.length(r),
                m.language(r),
                m.locationIp(r),
                m.browserUsed(r),
                p.id(m.creator(r)),
                at.id(m.country(r)),
                id(m, m.parent(r)),
                m.id(m.root(r)),
                f.id(m.forum(r)),
                ids(t, m.tags(r)),
                ordered(m, m.replies(r)),
                dates(p, m.likers(r)),
                m.find(m.id(r)) == r));
  }

  private void add(Object... values) {
    lines.add(Arrays.toString(values));
  }

  private static long id(Table table, int row) {
    return row == NONE ? -1 : table.id(row);
  }

  private static List<String> sorted(Rows rows, IntFunction<String> entry) {
    return IntStream.range(0, rows.size()).mapToObj(entry).sorted().toList();
  }

  /** In the list's own order, which does not depend on how the graph came about. */
  private static List<Long> ids(Table table, Rows rows) {
    return IntStream.range(0, rows.size()).mapToObj(i -> table.id(rows.get(i))).toList();
  }

  private static boolean boundsHold(Graph graph, int forum) {
    long largest =
        Arrays.stream(graph.forums().members(forum).toArray())
            .boxed()
            .collect(Collectors.groupingBy(graph.persons()::country, Collectors.counting()))
            .values()
            .stream()
            .max(Long::compare)
            .orElse(0L);
    assertTrue(
        graph.forums().nationalMembershipBound(forum) >= largest, "a forum's bound is too low");
    return true;
  }

  private static List<String> dates(Table table, DatedRows rows) {
    return sorted(rows, i -> table.id(rows.get(i)) + "@" + rows.date(i));
  }

  private static List<String> years(Table table, Affiliations rows) {
    return sorted(rows, i -> table.id(rows.get(i)) + "@" + rows.year(i));
  }

  private static List<Object> replies(Graph graph, Replies rows) {
    return List.of(
        ordered(graph.messages(), rows),
        sorted(
            rows,
            i -> graph.messages().id(rows.get(i)) + "@" + graph.persons().id(rows.partner(i))));
  }

  private static List<Long> ordered(Messages messages, Rows rows) {
    for (int i = 1; i < rows.size(); i++) {
      assertTrue(
          messages.creationDate(rows.get(i - 1)) <= messages.creationDate(rows.get(i)),
          "a list is out of order");
    }
    return ids(messages, rows);
  }
}
