package io.kithdb.snb.files;

import static io.kithdb.snb.schema.SnbSchema.SNB;
import static java.util.Objects.requireNonNull;

import io.kithdb.format.csv.Names;
import io.kithdb.schema.Edge;
import io.kithdb.schema.NodeType;
import io.kithdb.snb.schema.SnbTypes;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One of SNB's tables, whatever its layout. {@link FileKinds} has the one instance of each.
 *
 * <p>A table holds <em>nodes</em>, <em>edges</em>, or a <em>projection</em>: one field of a node,
 * which some layouts move to a table of its own. Fields stand in the Spark generator's order.
 */
public final class FileKind {
  /** The highest edge number that the generators write. A data set need not have a later one. */
  private static final int LAST_GENERATED = 8;

  private static final Map<String, NodeType> TYPES =
      SnbTypes.ALL.stream().collect(Collectors.toMap(type -> Names.key(type.name()), type -> type));

  private final String tableName;
  private final @Nullable NodeType node;
  private final @Nullable Edge edge;
  private final @Nullable Field detail;
  private final List<Field> fields;
  private final @Nullable NodeType fromType;
  private final @Nullable NodeType toType;

  private FileKind(
      String tableName,
      @Nullable NodeType node,
      @Nullable Edge edge,
      @Nullable Field detail,
      List<Field> fields) {
    this.tableName = tableName;
    this.node = node;
    this.edge = edge;
    this.detail = detail;
    this.fields = List.copyOf(fields);
    this.fromType = fields.contains(Field.FROM) ? TYPES.get(Names.key(endName(Field.FROM))) : null;
    this.toType = fields.contains(Field.TO) ? TYPES.get(Names.key(endName(Field.TO))) : null;
  }

  static FileKind ofNodes(String name, NodeType type) {
    List<Field> fields =
        new ArrayList<>(
            type.table().isDated() ? List.of(Field.CREATED, Field.ID) : List.of(Field.ID));
    SNB.givenFor(type).forEach(attribute -> fields.addAll(Field.of(attribute)));
    return new FileKind(name, type, null, null, fields);
  }

  static FileKind ofEdges(String name, Edge edge) {
    Field payload = Field.of(edge);
    List<Field> fields = new ArrayList<>(List.of(Field.FROM, Field.TO));
    if (payload == Field.CREATED) {
      fields.add(0, Field.CREATED);
    } else if (edge.from().table().isDated() || edge.to().table().isDated()) {
      fields.add(0, Field.UNUSED_DATE);
    }
    if (payload != null && payload != Field.CREATED) {
      fields.add(payload);
    }
    return new FileKind(name, null, edge, payload, fields);
  }

  static FileKind ofProjection(String name, NodeType owner, Field field) {
    Field end = field.isKey() ? Field.TO : Field.TO_ITEM;
    return new FileKind(
        name,
        owner,
        null,
        field,
        owner.table().isDated()
            ? List.of(Field.UNUSED_DATE, Field.FROM, end)
            : List.of(Field.FROM, end));
  }

  public String tableName() {
    return tableName;
  }

  /** Every field that the table may have, the {@linkplain Field#isExtra extra} ones too. */
  public List<Field> fields() {
    return fields;
  }

  public boolean isStatic() {
    return fields.get(0) != Field.CREATED && fields.get(0) != Field.UNUSED_DATE;
  }

  /** Whether the generators write the table in every layout. */
  public boolean isGenerated() {
    return holdsNodes() || (edge != null && edge.number() <= LAST_GENERATED);
  }

  /** Whether every snapshot must have the table. Those that only describe nodes may be absent. */
  public boolean isRequired() {
    return isGenerated() && !comesWithNodes();
  }

  public boolean holdsNodes() {
    return node != null && detail == null;
  }

  public boolean holdsEdges() {
    return edge != null;
  }

  public boolean isProjection() {
    return node != null && detail != null;
  }

  /**
   * Whether a batch has its rows only as parts of the nodes that it inserts. That holds for
   * projections, and for edges without a date from a dated node to a static one, such as tags.
   */
  public boolean comesWithNodes() {
    return edge == null
        ? isProjection()
        : detail != Field.CREATED && edge.from().table().isDated() && !edge.to().table().isDated();
  }

  /** The type of the nodes, or of those that a projection belongs to. */
  public NodeType node() {
    return requireNonNull(node);
  }

  public Edge edge() {
    return requireNonNull(edge);
  }

  /** What an edge carries, or the field that a projection holds. */
  public @Nullable Field detail() {
    return detail;
  }

  /** What one end of an edge or a projection must name. */
  public NodeType typeAt(Field end) {
    return requireNonNull(end == Field.FROM ? fromType : toType);
  }

  /** The end whose list holds an edge in its first relation, or that names a projection's owner. */
  public Field sourceEnd() {
    boolean isReversed =
        edge != null
            ? SNB.firstRelation(edge).edges().isReversed()
            : typeAt(Field.FROM).table() != node().table();
    return isReversed ? Field.TO : Field.FROM;
  }

  public Field targetEnd() {
    return sourceEnd() == Field.TO ? Field.FROM : toType != null ? Field.TO : Field.TO_ITEM;
  }

  /** The Spark generator's name for a field. */
  public String heading(Field field) {
    if (!isEnd(field)) {
      return field.heading();
    }
    boolean alike = endName(Field.FROM).equals(endName(Field.TO));
    return endName(field) + (!alike ? "" : field == Field.FROM ? "1" : "2") + "Id";
  }

  /** Whether a heading, given by its key, can mean a field. Both ends may answer to one. */
  public boolean isCalled(Field field, String key) {
    if (field.isCalled(key) || !isEnd(field)) {
      return field.isCalled(key);
    }
    // Data frames tell a repeated heading from the first by adding 1.
    String plain = generalKey(endName(field)) + "id";
    return key.equals(Names.key(heading(field)))
        || generalKey(key).equals(plain)
        || (field == Field.TO && key.equals(plain + "1"));
  }

  /**
   * Whether a heading that no generator writes says what a key of these nodes is: by the role or
   * the type of what it names, such as "city", or by the edge, such as "isLocatedIn".
   */
  public boolean isDescribedBy(Field field, String key) {
    FileKind projection = field.isKey() ? FileKinds.projection(this, field) : null;
    return projection != null
        && Stream.of(
                field.attribute().propertyName(),
                field.target().name(),
                projection.tableName.split("_", -1)[1])
            .map(FileKind::generalKey)
            .anyMatch(generalKey(key).replaceFirst("id$", "")::equals);
  }

  /** The Hadoop generator says place and organisation where the Spark one names the type. */
  static String generalKey(String name) {
    return Names.key(name)
        .replace("city", "place")
        .replace("country", "place")
        .replace("university", "organisation")
        .replace("company", "organisation")
        .replace("organization", "organisation");
  }

  private static boolean isEnd(Field field) {
    return field == Field.FROM || field == Field.TO || field == Field.TO_ITEM;
  }

  private String endName(Field end) {
    return end == Field.FROM
        ? tableName.substring(0, tableName.indexOf('_'))
        : tableName.substring(tableName.lastIndexOf('_') + 1);
  }
}
