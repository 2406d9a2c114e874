package io.kithdb.snb.files;

import io.kithdb.schema.Attribute;
import io.kithdb.schema.Edge;
import io.kithdb.schema.NodeTable;
import io.kithdb.schema.NodeType;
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
      NodeTable.ALL.stream()
          .map(
              table ->
                  ALL.stream()
                      .filter(kind -> kind.holdsNodes() && kind.node().table() == table)
                      .toList())
          .toList();
  private static final List<List<FileKind>> BY_EDGE =
      Edge.ALL.stream()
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
    for (NodeTable table : NodeTable.ALL) {
      if (table == NodeTable.MESSAGE) {
        kinds.add(FileKind.ofNodes("Post", NodeType.POST));
        kinds.add(FileKind.ofNodes("Comment", NodeType.COMMENT));
      } else {
        kinds.add(FileKind.ofNodes(table.label(), NodeType.of(table)));
      }
    }
    for (Edge edge : Edge.ALL) {
      edge.fileTables().forEach(name -> kinds.add(FileKind.ofEdges(name, edge)));
    }
    List<Field> parents = Field.of(Attribute.MESSAGE_PARENT);
    Stream.of(
            projected("Place_isPartOf_Place", NodeType.PLACE, Attribute.PLACE_PARENT),
            projected(
                "Organisation_isLocatedIn_Place",
                NodeType.ORGANISATION,
                Attribute.ORGANISATION_PLACE),
            projected(
                "TagClass_isSubclassOf_TagClass", NodeType.TAG_CLASS, Attribute.TAG_CLASS_PARENT),
            projected("Tag_hasType_TagClass", NodeType.TAG, Attribute.TAG_TYPE),
            projected("Person_isLocatedIn_City", NodeType.PERSON, Attribute.PERSON_CITY),
            projected("Person_speaks_Language", NodeType.PERSON, Attribute.PERSON_LANGUAGES),
            projected("Person_email_EmailAddress", NodeType.PERSON, Attribute.PERSON_EMAILS),
            projected("Forum_hasModerator_Person", NodeType.FORUM, Attribute.FORUM_MODERATOR),
            projected("Post_hasCreator_Person", NodeType.POST, Attribute.MESSAGE_CREATOR),
            projected("Forum_containerOf_Post", NodeType.POST, Attribute.MESSAGE_FORUM),
            projected("Post_isLocatedIn_Country", NodeType.POST, Attribute.MESSAGE_COUNTRY),
            projected("Comment_hasCreator_Person", NodeType.COMMENT, Attribute.MESSAGE_CREATOR),
            projected("Comment_isLocatedIn_Country", NodeType.COMMENT, Attribute.MESSAGE_COUNTRY),
            FileKind.ofProjection("Comment_replyOf_Post", NodeType.COMMENT, parents.get(0)),
            FileKind.ofProjection("Comment_replyOf_Comment", NodeType.COMMENT, parents.get(1)))
        .forEach(kinds::add);
    return List.copyOf(kinds);
  }

  private static FileKind projected(String name, NodeType owner, Attribute attribute) {
    return FileKind.ofProjection(name, owner, Field.of(attribute).get(0));
  }
}
