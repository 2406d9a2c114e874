package io.kithdb.snb.files;

import static io.kithdb.snb.schema.SnbSchema.SNB;

import io.kithdb.schema.Attribute;
import io.kithdb.schema.Edge;
import io.kithdb.schema.NodeTable;
import io.kithdb.schema.NodeType;
import io.kithdb.snb.schema.SnbAttributes;
import io.kithdb.snb.schema.SnbEdges;
import io.kithdb.snb.schema.SnbTables;
import io.kithdb.snb.schema.SnbTypes;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** All of SNB's tables: those of the schema's nodes and edges, and the generators' projections. */
public final class FileKinds {
  /** Nodes in the order of their references, then edges, then projections. */
  public static final List<FileKind> ALL = derive();

  private static final Map<String, FileKind> BY_NAME =
      ALL.stream()
          .collect(Collectors.toMap(kind -> FileKind.generalKey(kind.tableName()), kind -> kind));
  private static final List<List<FileKind>> BY_TABLE =
      SNB.tables().stream()
          .map(
              table ->
                  ALL.stream()
                      .filter(kind -> kind.holdsNodes() && kind.node().table() == table)
                      .toList())
          .toList();
  private static final List<List<FileKind>> BY_EDGE =
      SNB.edges().stream()
          .map(
              edge ->
                  ALL.stream().filter(kind -> kind.holdsEdges() && kind.edge() == edge).toList())
          .toList();

  private FileKinds() {}

  /** The table with a name, in either generator's spelling. */
  public static @Nullable FileKind named(String name) {
    return BY_NAME.get(FileKind.generalKey(name));
  }

  /** The tables that hold the nodes of one of the schema's. */
  public static List<FileKind> of(NodeTable table) {
    return BY_TABLE.get(table.ordinal());
  }

  public static List<FileKind> of(Edge edge) {
    return BY_EDGE.get(edge.ordinal());
  }

  /** The table that holds a field of some nodes in the layouts that move it out. */
  public static @Nullable FileKind projection(FileKind nodes, Field field) {
    for (FileKind kind : ALL) {
      if (kind.isProjection() && kind.detail() == field && kind.node() == nodes.node()) {
        return kind;
      }
    }
    return null;
  }

  private static List<FileKind> derive() {
    List<FileKind> kinds = new ArrayList<>();
    for (NodeTable table : SNB.tables()) {
      if (table == SnbTables.MESSAGE) {
        kinds.add(FileKind.ofNodes("Post", SnbTypes.POST));
        kinds.add(FileKind.ofNodes("Comment", SnbTypes.COMMENT));
      } else {
        kinds.add(FileKind.ofNodes(table.label(), table.anyType()));
      }
    }
    Stream.of(
            FileKind.ofEdges("Person_knows_Person", SnbEdges.FRIENDSHIP),
            FileKind.ofEdges("Forum_hasMember_Person", SnbEdges.MEMBERSHIP),
            FileKind.ofEdges("Person_likes_Post", SnbEdges.LIKE),
            FileKind.ofEdges("Person_likes_Comment", SnbEdges.LIKE),
            FileKind.ofEdges("Post_hasTag_Tag", SnbEdges.MESSAGE_TAG),
            FileKind.ofEdges("Comment_hasTag_Tag", SnbEdges.MESSAGE_TAG),
            FileKind.ofEdges("Forum_hasTag_Tag", SnbEdges.FORUM_TAG),
            FileKind.ofEdges("Person_hasInterest_Tag", SnbEdges.INTEREST),
            FileKind.ofEdges("Person_studyAt_University", SnbEdges.STUDY),
            FileKind.ofEdges("Person_workAt_Company", SnbEdges.JOB))
        .forEach(kinds::add);
    List<Field> parents = Field.of(SnbAttributes.MESSAGE_PARENT);
    Stream.of(
            projected("Place_isPartOf_Place", SnbTypes.PLACE, SnbAttributes.PLACE_PARENT),
            projected(
                "Organisation_isLocatedIn_Place",
                SnbTypes.ORGANISATION,
                SnbAttributes.ORGANISATION_PLACE),
            projected(
                "TagClass_isSubclassOf_TagClass",
                SnbTypes.TAG_CLASS,
                SnbAttributes.TAG_CLASS_PARENT),
            projected("Tag_hasType_TagClass", SnbTypes.TAG, SnbAttributes.TAG_TYPE),
            projected("Person_isLocatedIn_City", SnbTypes.PERSON, SnbAttributes.PERSON_CITY),
            projected("Person_speaks_Language", SnbTypes.PERSON, SnbAttributes.PERSON_LANGUAGES),
            projected("Person_email_EmailAddress", SnbTypes.PERSON, SnbAttributes.PERSON_EMAILS),
            projected("Forum_hasModerator_Person", SnbTypes.FORUM, SnbAttributes.FORUM_MODERATOR),
            projected("Post_hasCreator_Person", SnbTypes.POST, SnbAttributes.MESSAGE_CREATOR),
            projected("Forum_containerOf_Post", SnbTypes.POST, SnbAttributes.MESSAGE_FORUM),
            projected("Post_isLocatedIn_Country", SnbTypes.POST, SnbAttributes.MESSAGE_COUNTRY),
            projected("Comment_hasCreator_Person", SnbTypes.COMMENT, SnbAttributes.MESSAGE_CREATOR),
            projected(
                "Comment_isLocatedIn_Country", SnbTypes.COMMENT, SnbAttributes.MESSAGE_COUNTRY),
            FileKind.ofProjection("Comment_replyOf_Post", SnbTypes.COMMENT, parents.get(0)),
            FileKind.ofProjection("Comment_replyOf_Comment", SnbTypes.COMMENT, parents.get(1)))
        .forEach(kinds::add);
    return List.copyOf(kinds);
  }

  private static FileKind projected(String name, NodeType owner, Attribute attribute) {
    return FileKind.ofProjection(name, owner, Field.of(attribute).get(0));
  }
}
