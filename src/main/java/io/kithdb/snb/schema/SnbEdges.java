package io.kithdb.snb.schema;

import static io.kithdb.snb.schema.SnbTypes.COMPANY;
import static io.kithdb.snb.schema.SnbTypes.FORUM;
import static io.kithdb.snb.schema.SnbTypes.MESSAGE;
import static io.kithdb.snb.schema.SnbTypes.PERSON;
import static io.kithdb.snb.schema.SnbTypes.TAG;
import static io.kithdb.snb.schema.SnbTypes.UNIVERSITY;

import io.kithdb.schema.Edge;
import io.kithdb.schema.Edge.Naming;
import io.kithdb.schema.Edge.Payload;
import io.kithdb.schema.NodeType;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * SNB's edges, in the direction that it gives them. A line gives the edge's number in the log, its
 * names, its ends and what it carries.
 */
public final class SnbEdges {
  static final List<Edge> ALL = new ArrayList<>();

  private static final Payload CREATED = new Payload("creationDate", true, "creationDate");
  private static final Payload JOINED = new Payload("creationDate", true, "joinDate");

  public static final Edge FRIENDSHIP =
      add(
          1,
          new Naming("Friendship", "KNOWS", "the friendship of persons %2$d and %4$d"),
          PERSON,
          PERSON,
          CREATED);
  public static final Edge MEMBERSHIP =
      add(
          2,
          new Naming("Membership", "HAS_MEMBER", "the membership of %3$s %4$d in %1$s %2$d"),
          FORUM,
          PERSON,
          JOINED);
  public static final Edge LIKE =
      add(
          3,
          new Naming("Like", "LIKES", "the like of %3$s %4$d by %1$s %2$d"),
          PERSON,
          MESSAGE,
          CREATED);
  public static final Edge MESSAGE_TAG =
      add(4, new Naming("MessageTag", "HAS_TAG"), MESSAGE, TAG, null);
  public static final Edge FORUM_TAG = add(5, new Naming("ForumTag", "HAS_TAG"), FORUM, TAG, null);
  public static final Edge INTEREST =
      add(6, new Naming("Interest", "HAS_INTEREST"), PERSON, TAG, null);
  public static final Edge STUDY =
      add(7, new Naming("Study", "STUDY_AT"), PERSON, UNIVERSITY, year("classYear"));
  public static final Edge JOB =
      add(8, new Naming("Job", "WORK_AT"), PERSON, COMPANY, year("workFrom"));

  private SnbEdges() {}

  /** The one edge between two persons has no direction. */
  private static Edge add(
      int number, Naming naming, NodeType from, NodeType to, @Nullable Payload payload) {
    Edge edge = new Edge(ALL.size(), number, naming, from, to, from == to, payload);
    ALL.add(edge);
    return edge;
  }

  private static Payload year(String name) {
    return new Payload(name, false, name);
  }
}
