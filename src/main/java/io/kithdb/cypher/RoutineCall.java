package io.kithdb.cypher;

import io.kithdb.engine.catalog.Extensions;
import io.kithdb.engine.model.ElementIds;
import io.kithdb.engine.model.StoredGraph;
import io.kithdb.engine.procedure.ProcedureSignature;
import io.kithdb.exec.Pool;
import io.kithdb.graph.Query;
import io.kithdb.graph.QueryAbortedException;
import io.kithdb.snb.view.GraphView;
import io.kithdb.value.ElementProperties;
import io.kithdb.value.Entity;
import io.kithdb.value.JavaValues;
import io.kithdb.value.NodeValue;
import io.kithdb.value.PathValue;
import io.kithdb.value.RelationshipValue;
import io.kithdb.value.Texts;
import io.kithdb.value.ValueException;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One call of a {@link Routine}: its arguments, and the state that its statement reads. It serves
 * only until the call has given its last row.
 */
public final class RoutineCall {
  private final ProcedureSignature signature;
  private final StoredGraph graph;
  private final @Nullable Object[] arguments;

  /** The nodes and relationships in the arguments, by their element ids. */
  private final Map<String, Entity> given = new HashMap<>();

  /** Takes a value for every argument. */
  RoutineCall(
      ProcedureSignature signature,
      @Nullable Object[] values,
      StoredGraph graph,
      long memoryBytes) {
    this.signature = signature;
    this.graph = graph;
    this.arguments = values.clone();
    new Detacher(graph.views().workers(), memoryBytes, true)
        .detach(Collections.singletonList(arguments));
    Arrays.asList(values).forEach(this::remember);
  }

  /**
   * The value of an argument, as a result's row would have it.
   *
   * @throws IllegalArgumentException if there is no such argument
   */
  public @Nullable Object get(String name) {
    return Conversion.withoutZones(argument(name));
  }

  /**
   * The value of an argument as a type, as {@link CypherResult.Row#get(String, Class)} converts it.
   *
   * @throws IllegalArgumentException if there is no such argument, or its value does not fit
   */
  @SuppressWarnings("unchecked") // Class.cast refuses the box of a primitive type.
  public <T> @Nullable T get(String name, Class<T> type) {
    return (T) Conversion.convert(argument(name), type, () -> "the argument " + name);
  }

  /**
   * Runs a query that only reads, on the state that the calling clause reads, on this thread and
   * within the statement's time limit.
   */
  public <R> R query(Query<R> query) {
    return query.run(
        GraphView.of(
            graph.version(),
            Pool.alone(graph.views().workers()),
            query.getClass(),
            null,
            Extensions.of(graph)));
  }

  /** Runs a part of a routine's body, and makes what that throws a fault of the call. */
  <T extends @Nullable Object> T guard(Supplier<T> code) {
    try {
      return code.get();
    } catch (QueryAbortedException e) {
      throw e;
    } catch (Exception | StackOverflowError e) {
      throw new ValueException(signature.name() + " failed: " + e, e);
    }
  }

  /** The value for an output that a body has given. */
  @Nullable Object output(int index, @Nullable Object object) {
    ProcedureSignature.TypedName output = signature.outputs().get(index);
    Object value;
    try {
      value = JavaValues.exactly(object, this::element);
    } catch (ValueException e) {
      throw new ValueException(
          "the result "
              + Texts.quote(output.name())
              + " of "
              + signature.name()
              + " is refused: "
              + e.problem());
    }
    return output.fit(value, "result", signature.name());
  }

  private @Nullable Object argument(String name) {
    List<ProcedureSignature.TypedName> declared = signature.arguments();
    for (int i = 0; i < declared.size(); i++) {
      if (declared.get(i).name().equals(name)) {
        return arguments[i];
      }
    }
    throw new IllegalArgumentException("there is no argument " + name + " in " + signature.head());
  }

  private void remember(@Nullable Object value) {
    if (value instanceof Entity entity
        && given.put(entity.elementId(), entity) == null
        && entity instanceof RelationshipValue relationship) {
      remember(relationship.start());
      remember(relationship.end());
    } else if (value instanceof PathValue path) {
      remember(path.nodes());
      remember(path.relationships());
    } else if (value instanceof List<?> items) {
      items.forEach(this::remember);
    } else if (value instanceof Map<?, ?> entries) {
      entries.values().forEach(this::remember);
    }
  }

  /** The engine's value for a node, a relationship or a path, and null for any other object. */
  private @Nullable Object element(Object object) {
    if (object instanceof GraphPath path) {
      return new PathValue(
          path.nodes().stream().map(this::node).toList(),
          path.relationships().stream().map(this::relationship).toList());
    }
    return object instanceof Node node
        ? node(node)
        : object instanceof Relationship relationship ? relationship(relationship) : null;
  }

  private NodeValue node(Node node) {
    String id = ElementProperties.copyOf(node.properties()).elementId;
    if (given.get(id) instanceof NodeValue known) {
      return known;
    }
    long identity = id == null ? -1 : ElementIds.findNode(graph.version(), id);
    if (identity < 0) {
      throw new ValueException(
          "a node must be in the graph, and come from an argument or from a text of Cypher.prepare");
    }
    return graph.node(identity);
  }

  private RelationshipValue relationship(Relationship relationship) {
    if (given.get(ElementProperties.copyOf(relationship.properties()).elementId)
        instanceof RelationshipValue known) {
      return known;
    }
    throw new ValueException("a relationship must come from an argument");
  }
}
