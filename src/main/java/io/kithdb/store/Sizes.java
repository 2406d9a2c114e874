package io.kithdb.store;

import io.kithdb.column.ColumnTable;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Counts the rows and the bytes of a version, with every adjacency under exactly one name. */
public final class Sizes {
  private Sizes() {}

  public static <T> List<T> of(Version version, Factory<T> factory) {
    List<T> sizes = new ArrayList<>();
    Set<Relation> counted = EnumSet.noneOf(Relation.class);
    for (Edges edges : Edges.values()) {
      Relation first = edges.relations.get(0);
      long entries = entries(version, first);
      sizes.add(
          factory.create(
              edges.label,
              first == Relation.FRIENDS ? entries / 2 : entries,
              bytes(version, edges.relations.stream())));
      counted.addAll(edges.relations);
    }
    for (Domain domain : Domain.TABLES) {
      ColumnTable table = version.table(domain);
      Stream<Relation> own =
          Relation.ALL.stream()
              .filter(
                  relation ->
                      !counted.contains(relation)
                          && (relation.target().isTable() ? relation.target() : relation.source())
                              == domain);
      sizes.add(
          domain.ordinal(),
          factory.create(
              domain.label(),
              table.rows() - table.deletedRows(),
              table.sizeInBytes() + bytes(version, own)));
    }
    sizes.add(factory.create("Dictionary", version.words().size(), version.words().sizeInBytes()));
    sizes.add(factory.create("Text", 0, version.text().sizeInBytes()));
    return List.copyOf(sizes);
  }

  private static long entries(Version version, Relation relation) {
    long[] ints = {0};
    version
        .adjacency(relation)
        .forEach(version.number(), (node, data, from, to) -> ints[0] += to - from);
    return ints[0] / relation.width();
  }

  private static long bytes(Version version, Stream<Relation> relations) {
    return relations.mapToLong(relation -> version.adjacency(relation).sizeInBytes()).sum();
  }

  /** Makes the caller's record of one size. */
  @FunctionalInterface
  public interface Factory<T> {
    T create(String table, long rows, long bytes);
  }

  /** A name, the relation whose entries are its rows, and any others that serve it. */
  private enum Edges {
    POSTS("Post", Relation.POSTS),
    COMMENTS("Comment", Relation.COMMENTS, Relation.REPLIES, Relation.REPLIES_RECEIVED),
    FRIENDSHIPS("Friendship", Relation.FRIENDS),
    MEMBERSHIPS("Membership", Relation.MEMBERSHIPS, Relation.MEMBERS),
    LIKES("Like", Relation.LIKERS, Relation.LIKED, Relation.ADMIRERS),
    MESSAGE_TAGS("MessageTag", Relation.MESSAGE_TAGS, Relation.TAGGED),
    FORUM_TAGS("ForumTag", Relation.FORUM_TAGS),
    INTERESTS("Interest", Relation.INTERESTS, Relation.INTERESTED),
    STUDIES("Study", Relation.STUDIES, Relation.STUDENTS),
    JOBS("Job", Relation.JOBS, Relation.EMPLOYEES);

    private final String label;

    @SuppressWarnings("ImmutableEnumChecker") // Made by List.of.
    private final List<Relation> relations;

    Edges(String label, Relation... relations) {
      this.label = label;
      this.relations = List.of(relations);
    }
  }
}
