package io.kithdb.engine.write;

import static java.util.Objects.requireNonNull;

import io.kithdb.engine.expr.Expr;
import io.kithdb.engine.scalar.Frame;
import io.kithdb.engine.scalar.Scalar;
import io.kithdb.engine.scalar.ScalarCompiler;
import io.kithdb.value.Entity;
import io.kithdb.value.FlatMap;
import io.kithdb.value.NodeValue;
import io.kithdb.value.PathValue;
import io.kithdb.value.RelationshipValue;
import io.kithdb.value.Texts;
import io.kithdb.value.ValueException;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Compiles updates. Their expressions are computed a row at a time, so each sees all the writes
 * before it.
 */
public final class UpdateCompiler {
  private final ScalarCompiler scalars;

  /** Whether a property that could never be matched again is an error, as it is in MERGE. */
  private final boolean merges;

  public UpdateCompiler(ScalarCompiler scalars, boolean merges) {
    this.scalars = scalars;
    this.merges = merges;
  }

  /** The action that does some updates in their order. */
  public UpdateAction compile(List<RowUpdate> updates) {
    UpdateAction[] actions = updates.stream().map(this::compile).toArray(UpdateAction[]::new);
    return writer -> {
      for (int i = 0; i < actions.length; i++) {
        try {
          actions[i].run(writer);
        } catch (ValueException e) {
          throw updates.get(i).at().error(e.problem());
        }
      }
    };
  }

  private UpdateAction compile(RowUpdate update) {
    if (update instanceof RowUpdate.MakeNode node) {
      Function<Frame, List<String>> labels = names(node.labels());
      Function<Frame, Map<String, Object>> properties = properties(node.properties());
      return writer ->
          writer.frame().slots()[node.slot()] =
              writer.createNode(labels.apply(writer.frame()), properties.apply(writer.frame()));
    } else if (update instanceof RowUpdate.MakeRelationship relationship) {
      return relationship(relationship);
    } else if (update instanceof RowUpdate.MakePath path) {
      List<Scalar> nodes = path.nodes().stream().map(scalars::compile).toList();
      List<Scalar> relationships = path.relationships().stream().map(scalars::compile).toList();
      return writer ->
          writer.frame().slots()[path.slot()] =
              new PathValue(
                  valuesOf(nodes, NodeValue.class, writer.frame()),
                  valuesOf(relationships, RelationshipValue.class, writer.frame()));
    } else if (update instanceof RowUpdate.PutProperty put) {
      Scalar key = scalars.compile(put.key());
      Scalar value = scalars.compile(put.value());
      return on(
          put.subject(),
          (writer, subject) ->
              writer.setProperty(
                  element(subject),
                  name(key.evaluate(writer.frame())),
                  value.evaluate(writer.frame())));
    } else if (update instanceof RowUpdate.PutProperties put
        && !put.replaces()
        && put.values() instanceof Expr.MapOf map) {
      return entries(put.subject(), map);
    } else if (update instanceof RowUpdate.PutProperties put) {
      Scalar values = scalars.compile(put.values());
      return on(
          put.subject(),
          (writer, subject) ->
              writer.setProperties(
                  element(subject), values.evaluate(writer.frame()), put.replaces()));
    } else if (update instanceof RowUpdate.PutLabels put) {
      return labels(put);
    }
    RowUpdate.Deletion deletion = (RowUpdate.Deletion) update;
    return on(deletion.subject(), (writer, subject) -> writer.delete(subject, deletion.detach()));
  }

  private UpdateAction relationship(RowUpdate.MakeRelationship update) {
    Scalar start = scalars.compile(update.start());
    Scalar end = scalars.compile(update.end());
    Function<Frame, List<String>> types = names(List.of(update.type()));
    Function<Frame, Map<String, Object>> properties = properties(update.properties());
    return writer -> {
      Frame frame = writer.frame();
      List<String> type = types.apply(frame);
      if (type.size() != 1) {
        throw new ValueException("a relationship needs exactly one type, not " + type.size());
      }
      frame.slots()[update.slot()] =
          writer.createRelationship(
              start.evaluate(frame), type.get(0), end.evaluate(frame), properties.apply(frame));
    };
  }

  /** Sets the entries of a map in braces, without making the map. */
  private UpdateAction entries(Expr element, Expr.MapOf map) {
    Scalar[] parts = compileValues(map);
    return on(
        element,
        (writer, subject) -> {
          @Nullable Object[] values = Scalar.evaluateAll(parts, writer.frame());
          for (int i = 0; i < values.length; i++) {
            writer.setProperty(element(subject), map.keys().get(i), values[i]);
          }
        });
  }

  private Scalar[] compileValues(Expr.MapOf map) {
    return map.values().stream().map(scalars::compile).toArray(Scalar[]::new);
  }

  private UpdateAction labels(RowUpdate.PutLabels update) {
    Function<Frame, List<String>> labels = names(update.labels());
    return on(
        update.subject(),
        (writer, subject) -> {
          if (!(subject instanceof NodeValue node)) {
            throw ValueException.expected("a node", subject);
          }
          for (String label : labels.apply(writer.frame())) {
            writer.setLabel(node, label, update.isPresent());
          }
        });
  }

  /** The action for a subject that is not null. */
  private UpdateAction on(Expr subject, BiConsumer<RowEditor, Object> action) {
    Scalar scalar = scalars.compile(subject);
    return writer -> {
      Object value = scalar.evaluate(writer.frame());
      if (value != null) {
        action.accept(writer, value);
      }
    };
  }

  /** The different names that some strings and lists of strings give. */
  private Function<Frame, List<String>> names(List<Expr> written) {
    if (written.stream()
        .allMatch(
            each ->
                each instanceof Expr.Literal literal
                    && literal.value() instanceof String name
                    && !name.isEmpty())) {
      List<String> fixed =
          written.stream().map(each -> name(((Expr.Literal) each).value())).distinct().toList();
      return frame -> fixed;
    }
    List<Scalar> parts = written.stream().map(scalars::compile).toList();
    return frame -> {
      Set<String> names = new LinkedHashSet<>();
      for (Scalar part : parts) {
        Object value = part.evaluate(frame);
        if (value instanceof List<?> list) {
          list.forEach(item -> names.add(name(item)));
        } else {
          names.add(name(value));
        }
      }
      return List.copyOf(names);
    };
  }

  /** The properties of a new element. Those of a map in braces share the array of its keys. */
  private Function<Frame, Map<String, Object>> properties(Expr map) {
    if (map instanceof Expr.MapOf written) {
      String[] keys = written.keys().toArray(String[]::new);
      Scalar[] parts = compileValues(written);
      return frame -> withoutNulls(keys, Scalar.evaluateAll(parts, frame));
    }
    Scalar whole = scalars.compile(map);
    return frame -> {
      Map<?, ?> given = RowEditor.entriesOf(whole.evaluate(frame));
      return withoutNulls(given.keySet().toArray(new String[0]), given.values().toArray());
    };
  }

  /** Takes over the array of values. */
  private Map<String, Object> withoutNulls(String[] allKeys, @Nullable Object[] values) {
    String[] keys = allKeys;
    int size = 0;
    for (int i = 0; i < values.length; i++) {
      Object value = values[i];
      if (merges && (value == null || (value instanceof Double number && number.isNaN()))) {
        throw new ValueException(
            "MERGE cannot match or make the property "
                + Texts.quote(allKeys[i])
                + " with the value "
                + value
                + "; leave such rows out, or set it in ON CREATE SET");
      }
      if (value != null) {
        if (size < i) {
          keys = keys == allKeys ? allKeys.clone() : keys;
          keys[size] = allKeys[i];
        }
        values[size++] = RowEditor.storable(allKeys[i], value);
      }
    }
    return size == values.length
        ? new FlatMap<>(keys, values)
        : new FlatMap<>(Arrays.copyOf(keys, size), Arrays.copyOf(values, size));
  }

  private static <T> List<T> valuesOf(List<Scalar> parts, Class<T> type, Frame frame) {
    return parts.stream().map(part -> type.cast(requireNonNull(part.evaluate(frame)))).toList();
  }

  private static Entity element(Object value) {
    if (value instanceof Entity element) {
      return element;
    }
    throw ValueException.expected("a node or a relationship", value);
  }

  private static String name(@Nullable Object value) {
    if (!(value instanceof String name)) {
      throw ValueException.expected("a name as a string", value);
    } else if (name.isEmpty()) {
      throw new ValueException("a name cannot be empty");
    }
    return name;
  }
}
