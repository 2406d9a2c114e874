package io.kithdb.engine.procedure;

import io.kithdb.value.JavaValues;
import io.kithdb.value.Kind;
import io.kithdb.value.ListValue;
import io.kithdb.value.Texts;
import io.kithdb.value.TypeSet;
import io.kithdb.value.ValueException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The name of a procedure, with what it takes and gives. One is built up from {@link #of}:
 *
 * <pre>{@code
 * ProcedureSignature.of("algo.components", "Finds the connected components.")
 *     .optional("config", Kind.MAP, Map.of())
 *     .output("node", Kind.NODE)
 *     .output("component", Kind.INTEGER);
 * }</pre>
 *
 * <p>An argument that is declared by a {@link Kind} may also be null, as in Neo4j.
 *
 * @param defaults the values of the last arguments, which a call may leave out
 */
public record ProcedureSignature(
    String name,
    String description,
    List<TypedName> arguments,
    List<@Nullable Object> defaults,
    List<TypedName> outputs) {
  /** An argument or a column. */
  public record TypedName(String name, TypeSet type) {
    /**
     * A value as one of this type, in which an integer has become a float if only that fits.
     *
     * @throws ValueException if it does not fit
     */
    public @Nullable Object fit(@Nullable Object value, String role, String owner) {
      if (type.holds(value)) {
        return value;
      }
      Object widened = widen(value);
      if (type.holds(widened)) {
        return widened;
      }
      throw new ValueException(
          "the "
              + role
              + " "
              + Texts.quote(name)
              + " of "
              + owner
              + " must be "
              + type
              + ", but is "
              + (value instanceof List ? TypeSet.ofValue(value) : Kind.of(value).phrase()));
    }

    private static @Nullable Object widen(@Nullable Object value) {
      if (value instanceof List<?> items) {
        return ListValue.copyOf(items.stream().map(TypedName::widen).toList());
      }
      return value instanceof Long number ? (Object) number.doubleValue() : value;
    }

    @Override
    public String toString() {
      return Texts.name(name) + " :: " + type;
    }
  }

  /** A signature without arguments or outputs. */
  public static ProcedureSignature of(String name, String description) {
    return new ProcedureSignature(name, description, List.of(), List.of(), List.of());
  }

  /** The values of a kind, and null. */
  public static TypeSet nullable(Kind kind) {
    return (kind == Kind.LIST ? TypeSet.ANY.listed() : TypeSet.of(kind)).or(TypeSet.of(Kind.NULL));
  }

  /** The lists of values of a kind, and null. */
  public static TypeSet listOf(Kind items) {
    return nullable(items).listed().or(TypeSet.of(Kind.NULL));
  }

  public ProcedureSignature argument(String argument, Kind kind) {
    return argument(argument, nullable(kind));
  }

  /** Adds an argument that a call must give, which cannot follow one that it need not. */
  public ProcedureSignature argument(String argument, TypeSet type) {
    if (!defaults.isEmpty()) {
      throw new IllegalArgumentException(
          "the argument "
              + Texts.quote(argument)
              + " needs a default, since one before it has one");
    }
    return new ProcedureSignature(
        name, description, and(arguments, new TypedName(argument, type)), defaults, outputs);
  }

  public ProcedureSignature optional(String argument, Kind kind, @Nullable Object value) {
    return optional(argument, nullable(kind), value);
  }

  /** Adds an argument that has a value if a call leaves it out. */
  public ProcedureSignature optional(String argument, TypeSet type, @Nullable Object value) {
    TypedName added = new TypedName(argument, type);
    List<@Nullable Object> values = new ArrayList<>(defaults);
    values.add(added.fit(JavaValues.exactly(value), "default for", name));
    return new ProcedureSignature(
        name, description, and(arguments, added), Collections.unmodifiableList(values), outputs);
  }

  public ProcedureSignature output(String column, Kind kind) {
    return output(column, nullable(kind));
  }

  /**
   * Adds a column. The planner relies on its type, which nothing checks for a built-in procedure.
   */
  public ProcedureSignature output(String column, TypeSet type) {
    return new ProcedureSignature(
        name, description, arguments, defaults, and(outputs, new TypedName(column, type)));
  }

  /** The number of arguments that a call must give. */
  public int required() {
    return arguments.size() - defaults.size();
  }

  public List<String> outputNames() {
    return outputs.stream().map(TypedName::name).toList();
  }

  /** The values of all the arguments, given the first ones. */
  public @Nullable Object[] complete(@Nullable Object[] given) {
    @Nullable Object[] all = new Object[arguments.size()];
    for (int i = 0; i < all.length; i++) {
      all[i] =
          i < given.length
              ? arguments.get(i).fit(given[i], "argument", name)
              : defaults.get(i - required());
    }
    return all;
  }

  /** The name and the arguments, such as {@code f(a :: STRING, b = 1 :: INTEGER)}. */
  public String head() {
    StringJoiner text = new StringJoiner(", ", name + "(", ")");
    for (int i = 0; i < arguments.size(); i++) {
      TypedName argument = arguments.get(i);
      text.add(
          i < required()
              ? argument.toString()
              : Texts.name(argument.name())
                  + " = "
                  + literal(defaults.get(i - required()))
                  + " :: "
                  + argument.type());
    }
    return text.toString();
  }

  /** The signature as Neo4j writes it. */
  @Override
  public String toString() {
    return outputs.isEmpty()
        ? head()
        : outputs.stream()
            .map(TypedName::toString)
            .collect(Collectors.joining(", ", head() + " :: (", ")"));
  }

  private static String literal(@Nullable Object value) {
    if (value instanceof List<?> items) {
      return items.stream()
          .map(ProcedureSignature::literal)
          .collect(Collectors.joining(", ", "[", "]"));
    } else if (value instanceof Map<?, ?> map) {
      return map.entrySet().stream()
          .map(entry -> Texts.name((String) entry.getKey()) + ": " + literal(entry.getValue()))
          .collect(Collectors.joining(", ", "{", "}"));
    }
    return value instanceof String text
        ? "'" + text.replace("\\", "\\\\").replace("'", "\\'") + "'"
        : String.valueOf(value);
  }

  private static List<TypedName> and(List<TypedName> known, TypedName added) {
    if (known.stream().anyMatch(each -> each.name().equals(added.name()))) {
      throw new IllegalArgumentException(Texts.quote(added.name()) + " is named twice");
    }
    return Stream.concat(known.stream(), Stream.of(added)).toList();
  }
}
