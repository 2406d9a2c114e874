package io.kithdb.engine.kernel;

import static io.kithdb.graph.Table.NONE;
import static java.util.Objects.requireNonNull;

import io.kithdb.engine.expr.Function;
import io.kithdb.engine.model.GraphModel;
import io.kithdb.engine.model.Link;
import io.kithdb.engine.vector.DictionaryVector;
import io.kithdb.engine.vector.ListVector;
import io.kithdb.engine.vector.LongVector;
import io.kithdb.engine.vector.NodeVector;
import io.kithdb.engine.vector.ObjectVector;
import io.kithdb.engine.vector.RelationshipVector;
import io.kithdb.engine.vector.Vector;
import io.kithdb.schema.NodeType;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The loops of the functions that say what a node or a relationship is. */
final class EntityKernels {

  private EntityKernels() {}

  /** The kernel of a function, if it is one of these. */
  static @Nullable Kernel of(Function function, GraphModel model) {
    return switch (function) {
      case ID -> (operands, count, worker) -> identities(operands[0]);
      case LABELS -> labels(model);
      case TYPE -> types(model);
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
    return all >= 0 && Link.numberOf(any) == Link.numberOf(all)
        ? relationships.graph.link(all)
        : null;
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

  private static Kernel labels(GraphModel model) {
    List<NodeType> kinds = model.allKinds().list();
    ListVector labels =
        ListVector.ofLengths(
            words(kinds.stream().flatMap(kind -> kind.labels().stream()).toArray()),
            kinds.stream().mapToInt(kind -> kind.labels().size()).toArray(),
            kinds.size());
    Int2IntOpenHashMap places = new Int2IntOpenHashMap();
    kinds.forEach(kind -> places.put(kind.number(), places.size()));
    return (operands, count, worker) -> {
      Vector nodes = operands[0];
      int[] found = new int[nodes.size];
      for (int i = 0; i < found.length; i++) {
        long node = nodes.node(i);
        if (node == NONE && !nodes.isNull(i)) {
          return null;
        }
        found[i] = node == NONE ? NONE : places.get(worker.graph().node(node).kind().number());
      }
      return labels.gather(found, found.length);
    };
  }

  private static Kernel types(GraphModel model) {
    DictionaryVector types = words(model.links().stream().map(Link::type).toArray());
    return (operands, count, worker) -> {
      if (!(operands[0] instanceof RelationshipVector relationships)) {
        return null;
      }
      int[] links = new int[relationships.size];
      for (int i = 0; i < links.length; i++) {
        links[i] = relationships.isNull(i) ? NONE : Link.numberOf(relationships.identities[i]);
      }
      return types.gather(links, links.length);
    };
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
