package io.kithdb.schema;

import static io.kithdb.schema.Attribute.MESSAGE_CREATOR;
import static io.kithdb.schema.Attribute.MESSAGE_PARENT;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The adjacency lists of the graph, one kind for each direction that a query or a cascade walks.
 * Every list is in the order of its rows' creation dates, and then of their ids.
 *
 * <p>The first relation of an edge holds all that is known of it. Every other relation is derived.
 * An edge whose second end can be removed needs lists from that end, and a key to a node that can
 * be removed needs an index.
 */
public enum Relation {
  FRIENDS(from(Edge.FRIENDSHIP).withPayload()),
  MEMBERSHIPS(to(Edge.MEMBERSHIP).withPayload()),
  MEMBERS(from(Edge.MEMBERSHIP)),
  LIKERS(to(Edge.LIKE).withPayload()),
  LIKED(from(Edge.LIKE)),
  /** The likers of a person's messages, once for each like. */
  ADMIRERS(to(Edge.LIKE).under(MESSAGE_CREATOR)),
  MESSAGE_TAGS(from(Edge.MESSAGE_TAG)),
  TAGGED(to(Edge.MESSAGE_TAG)),
  TAGGED_POSTS(to(Edge.MESSAGE_TAG).of(NodeType.POST)),
  /** The tags of a person's posts, once for each post. */
  POST_TAGS(from(Edge.MESSAGE_TAG).of(NodeType.POST).under(MESSAGE_CREATOR)),
  FORUM_TAGS(from(Edge.FORUM_TAG)),
  INTERESTS(from(Edge.INTEREST)),
  INTERESTED(to(Edge.INTEREST)),
  STUDIES(from(Edge.STUDY).withPayload()),
  STUDENTS(to(Edge.STUDY).withPayload()),
  JOBS(from(Edge.JOB).withPayload()),
  EMPLOYEES(to(Edge.JOB).withPayload()),

  PLACES_NAMED(index(NodeType.PLACE, Attribute.PLACE_NAME)),
  PLACE_PARTS(index(NodeType.PLACE, Attribute.PLACE_PARENT)),
  PLACE_ORGANISATIONS(index(NodeType.ORGANISATION, Attribute.ORGANISATION_PLACE)),
  ORGANISATIONS_NAMED(index(NodeType.ORGANISATION, Attribute.ORGANISATION_NAME)),
  TAG_CLASSES_NAMED(index(NodeType.TAG_CLASS, Attribute.TAG_CLASS_NAME)),
  SUBCLASSES(index(NodeType.TAG_CLASS, Attribute.TAG_CLASS_PARENT)),
  TAGS_NAMED(index(NodeType.TAG, Attribute.TAG_NAME)),
  CLASS_TAGS(index(NodeType.TAG, Attribute.TAG_TYPE)),
  PERSONS_NAMED(index(NodeType.PERSON, Attribute.PERSON_FIRST_NAME)),
  /**
   * By the {@link Items#bucket} of each address, so a list may hold persons with other addresses.
   */
  PERSONS_BY_EMAIL(index(NodeType.PERSON, Attribute.PERSON_EMAILS)),
  CITY_RESIDENTS(index(NodeType.PERSON, Attribute.PERSON_CITY)),
  COUNTRY_RESIDENTS(index(NodeType.PERSON, Attribute.PERSON_COUNTRY)),
  MODERATED(index(NodeType.FORUM, Attribute.FORUM_MODERATOR)),
  FORUM_MESSAGES(index(NodeType.MESSAGE, Attribute.MESSAGE_FORUM)),
  FORUM_POSTS(index(NodeType.POST, Attribute.MESSAGE_FORUM)),
  POSTS(index(NodeType.POST, MESSAGE_CREATOR)),
  COMMENTS(index(NodeType.COMMENT, MESSAGE_CREATOR).withPartner(MESSAGE_PARENT, MESSAGE_CREATOR)),
  REPLIES(index(NodeType.COMMENT, MESSAGE_PARENT)),
  REPLIES_RECEIVED(
      index(NodeType.COMMENT, MESSAGE_PARENT, MESSAGE_CREATOR).withPartner(MESSAGE_CREATOR)),
  /** The posts that a person has answered directly, with the numbers of their replies. */
  ANSWERED_POSTS(keys(NodeType.COMMENT, MESSAGE_PARENT, NodeType.POST, MESSAGE_CREATOR)),
  /** The forums that a person has posted in, with the numbers of their posts. */
  POSTED_IN(keys(NodeType.POST, Attribute.MESSAGE_FORUM, NodeType.FORUM, MESSAGE_CREATOR)),
  /** The persons who have written in a forum, with the numbers of their messages. */
  WRITERS(keys(NodeType.MESSAGE, MESSAGE_CREATOR, NodeType.PERSON, Attribute.MESSAGE_FORUM)),
  /** A person's memberships of the forums that they have posted in. */
  POSTING_MEMBERSHIPS(new Listing.OfBoth(MEMBERSHIPS, POSTED_IN));

  public static final List<Relation> ALL = List.of(values());

  private static final List<List<Relation>> BY_EDGE =
      Edge.ALL.stream()
          .map(
              edge ->
                  ALL.stream()
                      .filter(
                          any ->
                              any.listing instanceof Listing.OfEdges edges && edges.edge() == edge)
                      .toList())
          .toList();
  private static final List<List<Relation>> BY_TABLE =
      NodeTable.ALL.stream()
          .map(
              table ->
                  ALL.stream()
                      .filter(
                          any -> any.listing instanceof Listing.OfNodes && any.target() == table)
                      .toList())
          .toList();
  private static final List<List<Relation>> BY_HOLDER =
      NodeTable.ALL.stream()
          .map(table -> ALL.stream().filter(any -> any.isHeldIn(table)).toList())
          .toList();

  private static final @Nullable Relation[] BY_END =
      IntStream.range(0, 2 * Edge.ALL.size())
          .mapToObj(end -> search(Edge.ALL.get(end / 2), end % 2 == 1))
          .toArray(Relation[]::new);

  @SuppressWarnings("ImmutableEnumChecker") // Records of enums and immutable lists.
  private final Listing listing;

  private final NodeTable target;
  private final @Nullable NodeTable source;

  Relation(Listing listing) {
    this.listing = listing;
    this.target = listing.target();
    this.source = sourceOf(listing);
  }

  /** The relations that list an edge, the one that is not derived first. */
  public static List<Relation> of(Edge edge) {
    return BY_EDGE.get(edge.ordinal());
  }

  /** The relation that lists an edge under its own first or second end, if there is one. */
  public static @Nullable Relation of(Edge edge, boolean isReversed) {
    return BY_END[2 * edge.ordinal() + (isReversed ? 1 : 0)];
  }

  private static @Nullable Relation search(Edge edge, boolean isReversed) {
    for (Relation relation : of(edge)) {
      Listing.OfEdges edges = relation.edges();
      if (edges.isWhole()
          && edges.path().isEmpty()
          && (edges.isReversed() == isReversed || edge.isMutual())) {
        return relation;
      }
    }
    return null;
  }

  /** The relations that list the nodes of a table by their attributes. */
  public static List<Relation> indexesOf(NodeTable table) {
    return BY_TABLE.get(table.ordinal());
  }

  /**
   * The relations that have an entry for a node of a table: its indexes, and the lists of its keys.
   */
  public static List<Relation> followingFrom(NodeTable table) {
    return BY_HOLDER.get(table.ordinal());
  }

  /** The indexes that list nodes by one attribute of their own. */
  public static List<Relation> indexesOn(Attribute attribute) {
    return indexesOf(attribute.table()).stream()
        .filter(index -> index.listing.path().equals(List.of(attribute)))
        .toList();
  }

  public Listing listing() {
    return listing;
  }

  /** The listing, which must be of edges. */
  public Listing.OfEdges edges() {
    return (Listing.OfEdges) listing;
  }

  /** The table whose rows own the lists; null if words or buckets do. */
  public @Nullable NodeTable source() {
    return source;
  }

  public NodeTable target() {
    return target;
  }

  /** The type of the nodes whose attributes make the entries; null if edges do. */
  public @Nullable NodeType holder() {
    return listing instanceof Listing.OfNodes index
        ? index.type()
        : listing instanceof Listing.OfKeys keys ? keys.type() : null;
  }

  /** Whether the lists follow from the columns and the other relations. */
  public boolean isDerived() {
    return !(listing instanceof Listing.OfEdges edges) || of(edges.edge()).get(0) != this;
  }

  private boolean isHeldIn(NodeTable table) {
    NodeType holder = holder();
    return holder != null && holder.table() == table;
  }

  private static @Nullable NodeTable sourceOf(Listing listing) {
    List<Attribute> path = listing.path();
    if (listing instanceof Listing.OfBoth both) {
      return both.entries().source;
    } else if (path.isEmpty()) {
      return ((Listing.OfEdges) listing).near();
    }
    Attribute last = path.get(path.size() - 1);
    return last.isKey() ? last.reference().target().table() : null;
  }

  private static Listing.OfEdges from(Edge edge) {
    return new Listing.OfEdges(edge, false, edge.from(), List.of(), false);
  }

  private static Listing.OfEdges to(Edge edge) {
    return new Listing.OfEdges(edge, true, edge.from(), List.of(), false);
  }

  private static Listing.OfNodes index(NodeType type, Attribute... path) {
    return new Listing.OfNodes(type, List.of(path), List.of());
  }

  private static Listing.OfKeys keys(
      NodeType type, Attribute key, NodeType named, Attribute... path) {
    return new Listing.OfKeys(type, key, named, List.of(path));
  }
}
