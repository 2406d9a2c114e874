package io.kithdb.engine.kernel;

import static io.kithdb.graph.Table.NONE;
import static java.util.Objects.requireNonNull;

import io.kithdb.column.Dictionary;
import io.kithdb.column.LongColumn;
import io.kithdb.engine.expr.Function;
import io.kithdb.engine.model.ElementIds;
import io.kithdb.engine.model.GraphModel;
import io.kithdb.engine.model.Link;
import io.kithdb.engine.model.StoredNode;
import io.kithdb.engine.vector.DictionaryVector;
import io.kithdb.engine.vector.ListVector;
import io.kithdb.engine.vector.LongVector;
import io.kithdb.engine.vector.NodeVector;
import io.kithdb.engine.vector.ObjectVector;
import io.kithdb.engine.vector.RelationshipVector;
import io.kithdb.engine.vector.Vector;
import io.kithdb.schema.DynamicSchema;
import io.kithdb.store.Version;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2IntMap;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The loops of the functions that say what a node or a relationship is. */
final class EntityKernels {

  private EntityKernels() {}

  /** The kernel of a function, if it is one of these. */
  static @Nullable Kernel of(Function function, GraphModel model) {
    return switch (function) {
      case ID -> (operands, count, worker) -> numbers(operands[0], worker.version());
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
    return all >= 0
            && Link.hasOneRow(any) == Link.hasOneRow(all)
            && Link.numberOf(any) == Link.numberOf(all)
        ? relationships.graph.link(all)
        : null;
  }

  private static DictionaryVector words(Object[] strings) {
    return requireNonNull(DictionaryVector.encode(new ObjectVector(strings, strings.length)));
  }

  private static @Nullable Vector numbers(Vector entities, Version version) {
    if (entities instanceof RelationshipVector relationships) {
      return version.dynamic().schema().relationshipTables().isEmpty()
          ? new LongVector(LongVector.Meaning.INTEGER, relationships.identities, entities.size)
          : null;
    } else if (entities instanceof NodeVector nodes) {
      LongColumn serials = nodes.table.isDeclared() ? null : version.rows(nodes.table).ids();
      long first = ElementIds.firstNumber(version, true);
      long[] numbers = new long[nodes.size];
      for (int i = 0; i < numbers.length; i++) {
        numbers[i] =
            nodes.isNull(i)
                ? LongVector.NULL
                : serials == null ? nodes.node(i) : first + serials.get(nodes.rows[i]);
      }
      return LongVector.integers(numbers);
    }
    return null;
  }

  /**
   * Nodes of one kind with the same marks have the same labels, which are worked out for the first.
   */
  private static Kernel labels(GraphModel model) {
    Dictionary names = DictionaryVector.dictionaryOf(model.labels());
    return (operands, count, worker) -> {
      Vector nodes = operands[0];
      long[] marks = marks(nodes, worker);
      if (marks == null) {
        return null;
      }
      Long2IntMap places = new Long2IntOpenHashMap();
      IntArrayList codes = new IntArrayList();
      IntArrayList sizes = new IntArrayList();
      int[] found = new int[nodes.size];
      for (int i = 0; i < found.length; i++) {
        StoredNode node = nodes.isNull(i) ? null : worker.graph().node(nodes.node(i));
        found[i] =
            node == null
                ? NONE
                : places.computeIfAbsent(
                    marks[i] << Integer.SIZE | node.kind().number(),
                    (long first) -> {
                      List<String> labels = node.labels();
                      labels.forEach(label -> codes.add(names.find(label)));
                      sizes.add(labels.size());
                      return sizes.size() - 1;
                    });
      }
      return ListVector.ofLengths(
              new DictionaryVector(names, codes.toIntArray(), codes.size()),
              sizes.toIntArray(),
              sizes.size())
          .gather(found, found.length);
    };
  }

  /**
   * The marks of each node as up to 32 bits; null if a value is no node, or they are not to be had
   * at once.
   */
  private static long @Nullable [] marks(Vector values, Worker worker) {
    DynamicSchema schema = worker.version().dynamic().schema();
    if (values instanceof NodeVector nodes) {
      int count = schema.marks(nodes.table).size();
      return count > Integer.SIZE ? null : DynamicReads.marks(nodes, count, worker);
    }
    for (int i = 0; i < values.size; i++) {
      if (!values.isNull(i)
          && !(values.get(i) instanceof StoredNode node
              && schema.marks(node.table()).size() == 0)) {
        return null;
      }
    }
    return new long[values.size];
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
