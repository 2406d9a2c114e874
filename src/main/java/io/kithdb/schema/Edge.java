package io.kithdb.schema;

import static io.kithdb.schema.NodeType.COMPANY;
import static io.kithdb.schema.NodeType.FORUM;
import static io.kithdb.schema.NodeType.MESSAGE;
import static io.kithdb.schema.NodeType.PERSON;
import static io.kithdb.schema.NodeType.TAG;
import static io.kithdb.schema.NodeType.UNIVERSITY;

import java.util.List;

/**
 * The kinds of edge that are not a key of a node, in the direction that SNB gives them. Two nodes
 * have at most one edge of a kind, and it goes when either of them does.
 *
 * <p>A line gives the edge's number in the log, its label, its ends, what it carries, and its
 * tables in SNB files. {@link Relation} says in which lists it is kept.
 */
public enum Edge {
  FRIENDSHIP(1, "Friendship", PERSON, PERSON, Payload.CREATION_DATE, "Person_knows_Person"),
  MEMBERSHIP(2, "Membership", FORUM, PERSON, Payload.CREATION_DATE, "Forum_hasMember_Person"),
  LIKE(
      3,
      "Like",
      PERSON,
      MESSAGE,
      Payload.CREATION_DATE,
      "Person_likes_Post",
      "Person_likes_Comment"),
  MESSAGE_TAG(
      4, "MessageTag", MESSAGE, TAG, Payload.NOTHING, "Post_hasTag_Tag", "Comment_hasTag_Tag"),
  FORUM_TAG(5, "ForumTag", FORUM, TAG, Payload.NOTHING, "Forum_hasTag_Tag"),
  INTEREST(6, "Interest", PERSON, TAG, Payload.NOTHING, "Person_hasInterest_Tag"),
  STUDY(7, "Study", PERSON, UNIVERSITY, Payload.CLASS_YEAR, "Person_studyAt_University"),
  JOB(8, "Job", PERSON, COMPANY, Payload.WORK_FROM, "Person_workAt_Company");

  public static final List<Edge> ALL = List.of(values());

  private final int number;
  private final String label;
  private final NodeType from;
  private final NodeType to;
  private final Payload payload;

  @SuppressWarnings("ImmutableEnumChecker") // Made by List.of.
  private final List<String> fileTables;

  Edge(
      int number, String label, NodeType from, NodeType to, Payload payload, String... fileTables) {
    this.number = number;
    this.label = label;
    this.from = from;
    this.to = to;
    this.payload = payload;
    this.fileTables = List.of(fileTables);
  }

  public int number() {
    return number;
  }

  public String label() {
    return label;
  }

  public NodeType from() {
    return from;
  }

  public NodeType to() {
    return to;
  }

  public Payload payload() {
    return payload;
  }

  /** The Spark generator's names, each of which starts and ends with the type of an end. */
  public List<String> fileTables() {
    return fileTables;
  }

  /** Whether the edge has no direction. Its two ends then differ. */
  public boolean isMutual() {
    return this == FRIENDSHIP;
  }

  /** What an edge carries beside its ends. */
  public enum Payload {
    NOTHING,
    /**
     * Epoch milliseconds. SNB inserts such an edge by itself, and the others with their first end.
     */
    CREATION_DATE,
    CLASS_YEAR,
    WORK_FROM
  }
}
