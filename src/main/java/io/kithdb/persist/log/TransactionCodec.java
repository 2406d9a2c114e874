package io.kithdb.persist.log;

import static io.kithdb.graph.Table.NONE;
import static io.kithdb.persist.log.LogOutput.number;

import io.kithdb.column.Limit;
import io.kithdb.graph.UpdateRefusedException;
import io.kithdb.schema.Attribute;
import io.kithdb.schema.AttributeValues;
import io.kithdb.schema.Change;
import io.kithdb.schema.DynamicChange;
import io.kithdb.schema.NodeType;
import io.kithdb.schema.Schema;
import io.kithdb.store.write.Refusal;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * One transaction as the bytes of a log, from format 2 on. Types, attributes and edges are the
 * numbers that the schema fixes for them, so a new one needs no change here. {@link LogOutput} has
 * the form of numbers and strings, and {@link DynamicChangeCodec} the changes that format 3 added.
 *
 * <pre>
 * count | for each change:
 *   1 (add a node)     type | id | date | values | links | for each link: edge | id | payload
 *   2 (edit a node)    type | id | values
 *   3 (remove a node)  type | id
 *   4 (add an edge)    edge | first id | second type | second id | payload
 *   5 (remove an edge) edge | first id | second type | second id
 * values: for each: attribute | a number (-1 for no key), or a byte count and UTF-8; then 0
 * </pre>
 */
public final class TransactionCodec {
  private static final int ADD_NODE = 1;
  private static final int EDIT_NODE = 2;
  private static final int REMOVE_NODE = 3;
  private static final int ADD_EDGE = 4;
  private static final int REMOVE_EDGE = 5;

  private final LogOutput out = new LogOutput();
  private final DynamicChangeCodec dynamic = new DynamicChangeCodec();

  private TransactionCodec() {}

  /**
   * At least one byte.
   *
   * @throws UpdateRefusedException if the bytes would pass {@link Limit#TRANSACTION_BYTES}
   */
  public static byte[] encode(List<? extends Change> changes) {
    TransactionCodec codec = new TransactionCodec();
    codec.out.write(changes.size());
    for (int index = 0; index < changes.size(); index++) {
      try {
        codec.write(changes.get(index));
      } catch (Refusal refusal) {
        throw refusal.at(changes, index);
      } catch (Limit.ExceededException e) {
        throw Refusal.of(e, changes.get(index)).at(changes, index);
      }
    }
    return codec.out.toArray();
  }

  /** Reads one transaction and moves past it. Bytes that are none give some unchecked exception. */
  public static List<Change> decode(ByteBuffer in, Schema schema) {
    List<Change> changes = new ArrayList<>();
    DynamicChangeCodec dynamic = new DynamicChangeCodec();
    for (long count = number(in); count > 0; count--) {
      changes.add(change(in, schema, dynamic));
    }
    return changes;
  }

  private void write(Change change) {
    if (change instanceof Change.AddNode node) {
      out.write(ADD_NODE).write(node.type().number()).write(node.id()).write(node.date());
      write(node.values());
      out.write(node.links().size());
      for (Change.NewEdge link : node.links()) {
        out.write(link.edge().number()).write(link.toId()).write(link.payload());
      }
    } else if (change instanceof Change.EditNode node) {
      out.write(EDIT_NODE).write(node.type().number()).write(node.id());
      write(node.values());
    } else if (change instanceof Change.RemoveNode node) {
      out.write(REMOVE_NODE).write(node.type().number()).write(node.id());
    } else if (change instanceof Change.AddEdge edge) {
      out.write(ADD_EDGE)
          .write(edge.edge().number())
          .write(edge.fromId())
          .write(edge.toType().number())
          .write(edge.toId())
          .write(edge.payload());
    } else if (change instanceof Change.RemoveEdge edge) {
      out.write(REMOVE_EDGE)
          .write(edge.edge().number())
          .write(edge.fromId())
          .write(edge.toType().number())
          .write(edge.toId());
    } else {
      dynamic.write((DynamicChange) change, out);
    }
  }

  private void write(AttributeValues values) {
    for (Attribute attribute : values.attributes()) {
      if (values.has(attribute) && attribute.type().isString()) {
        out.write(attribute.number()).write(values.string(attribute));
      } else if (values.has(attribute)) {
        out.write(attribute.number()).write(values.number(attribute));
      }
    }
    out.write(0);
  }

  private static Change change(ByteBuffer in, Schema schema, DynamicChangeCodec dynamic) {
    int kind = Math.toIntExact(number(in));
    if (kind == ADD_EDGE) {
      return new Change.AddEdge(
          known(schema::edgeNumbered, in),
          number(in),
          known(schema::typeNumbered, in),
          number(in),
          number(in));
    } else if (kind == REMOVE_EDGE) {
      return new Change.RemoveEdge(
          known(schema::edgeNumbered, in), number(in), known(schema::typeNumbered, in), number(in));
    } else if (kind < ADD_NODE || kind > REMOVE_NODE) {
      return dynamic.read(kind, in);
    }
    NodeType type = known(schema::typeNumbered, in);
    long id = number(in);
    return switch (kind) {
      case ADD_NODE ->
          new Change.AddNode(type, id, number(in), values(type, in, schema), links(in, schema));
      case EDIT_NODE -> new Change.EditNode(type, id, values(type, in, schema));
      default -> new Change.RemoveNode(type, id);
    };
  }

  private static AttributeValues values(NodeType type, ByteBuffer in, Schema schema) {
    AttributeValues values = new AttributeValues(schema, type.table());
    while (in.get(in.position()) != 0) {
      Attribute attribute = known(schema::attributeNumbered, in);
      if (attribute.type().isString()) {
        values.set(attribute, LogOutput.string(in));
      } else {
        long number = number(in);
        if (attribute.isKey() && number == NONE) {
          values.clear(attribute);
        } else {
          values.set(attribute, number);
        }
      }
    }
    in.get();
    return values;
  }

  private static List<Change.NewEdge> links(ByteBuffer in, Schema schema) {
    List<Change.NewEdge> links = new ArrayList<>();
    for (long count = number(in); count > 0; count--) {
      links.add(new Change.NewEdge(known(schema::edgeNumbered, in), number(in), number(in)));
    }
    return links;
  }

  private static <T> T known(IntFunction<@Nullable T> byNumber, ByteBuffer in) {
    long number = number(in);
    T descriptor = number == (int) number ? byNumber.apply((int) number) : null;
    if (descriptor == null) {
      throw new UnknownNumberException(number);
    }
    return descriptor;
  }

  /** A record that passed its checksum names something that only a later release knows. */
  static final class UnknownNumberException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    UnknownNumberException(long number) {
      super("a change, type, attribute or edge with the number " + number);
    }
  }
}
