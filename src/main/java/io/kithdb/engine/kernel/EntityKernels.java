package io.kithdb.engine.kernel;

import static io.kithdb.graph.Table.NONE;
import static java.util.Objects.requireNonNull;

import io.kithdb.engine.expr.Function;
import io.kithdb.engine.model.Link;
import io.kithdb.engine.model.NodeKind;
import io.kithdb.engine.model.StoredNode;
import io.kithdb.engine.vector.DictionaryVector;
import io.kithdb.engine.vector.ListVector;
import io.kithdb.engine.vector.LongVector;
import io.kithdb.engine.vector.NodeVector;
import io.kithdb.engine.vector.ObjectVector;
import io.kithdb.engine.vector.RelationshipVector;
import io.kithdb.engine.vector.Vector;
import org.jspecify.annotations.Nullable;

/** The loops of the functions that say what a node or a relationship is. */
final class EntityKernels {
  /** The type of each link, by its number. */
  private static final DictionaryVector TYPES = words(Link.ALL.stream().map(Link::type).toArray());

  /** The labels of each kind of node, by its ordinal. */
  private static final ListVector LABELS =
      ListVector.ofLengths(
          words(NodeKind.ALL.stream().flatMap(kind -> kind.labels().stream()).toArray()),
          NodeKind.ALL.stream().mapToInt(kind -> kind.labels().size()).toArray(),
          NodeKind.ALL.size());

  private EntityKernels() {}

  /** The kernel of a function, if it is one of these. */
  static @Nullable Kernel of(Function function) {
    return switch (function) {
      case ID -> (operands, count, worker) -> identities(operands[0]);
      case LABELS -> (operands, count, worker) -> labels(operands[0], worker);
      case TYPE -> (operands, count, worker) -> types(operands[0]);
      case START_NODE -> (operands, count, worker) -> ends(operands[0], true);
      case END_NODE -> (operands, count, worker) -> ends(operands[0], false);
      default -> null;
    };
  }

  /** The link of all relationships that are not null, or null if they have several or none. */
  static @Nullable Link onlyLink(RelationshipVector relationships) {
    long any = 0;
    long all = -1;
    for (int i = 0; i < relationships.size; i++) {
      long identity = relationships.identities[i];
      any |= identity & Long.MAX_VALUE;
      all &= identity | identity >> 63;
    }
    return all >= 0 && Link.numberOf(any) == Link.numberOf(all) ? Link.of(all) : null;
  }

  private static DictionaryVector words(Object[] strings) {
    return requireNonNull(DictionaryVector.encode(new ObjectVector(strings, strings.length)));
  }

  private static @Nullable Vector identities(Vector entities) {
    if (entities instanceof RelationshipVector relationships) {
      return new LongVector(LongVector.Meaning.INTEGER, relationships.identities, entities.size);
    } else if (!(entities instanceof NodeVector)) {
      return null;
    }
    long[] identities = new long[entities.size];
    for (int i = 0; i < identities.length; i++) {
      identities[i] = entities.isNull(i) ? LongVector.NULL : entities.node(i);
    }
    return LongVector.integers(identities);
  }

  private static @Nullable Vector labels(Vector nodes, Worker worker) {
    int[] kinds = new int[nodes.size];
    for (int i = 0; i < kinds.length; i++) {
      long node = nodes.node(i);
      if (node == NONE && !nodes.isNull(i)) {
        return null;
      }
      kinds[i] =
          node == NONE
              ? NONE
              : NodeKind.of(worker.version(), StoredNode.tableOf(node), (int) node).ordinal();
    }
    return LABELS.gather(kinds, kinds.length);
  }

  private static @Nullable Vector types(Vector values) {
    if (!(values instanceof RelationshipVector relationships)) {
      return null;
    }
    int[] links = new int[values.size];
    for (int i = 0; i < links.length; i++) {
      links[i] = values.isNull(i) ? NONE : Link.numberOf(relationships.identities[i]);
    }
    return TYPES.gather(links, links.length);
  }

  private static @Nullable Vector ends(Vector values, boolean atStart) {
    Link link = values instanceof RelationshipVector relationships ? onlyLink(relationships) : null;
    if (link == null) {
      return null;
    }
    RelationshipVector relationships = (RelationshipVector) values;
    int[] rows = new int[values.size];
    for (int i = 0; i < rows.length; i++) {
      rows[i] =
          values.isNull(i)
              ? NONE
              : link.endOf(relationships.graph.version(), relationships.identities[i], atStart);
    }
    return new NodeVector(
        relationships.graph, atStart ? link.fromTable() : link.toTable(), rows, rows.length);
  }
}
