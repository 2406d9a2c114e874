package io.kithdb.cypher;

import static java.util.Objects.requireNonNull;

import io.kithdb.cypher.syntax.SignatureParser;
import io.kithdb.engine.procedure.ProcedureSignature;
import io.kithdb.graph.CypherException;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A procedure or a function of a program's own, for {@code KithBuilder.register}.
 *
 * <pre>{@code
 * Routine words = Routine.procedure(
 *     "text.words(text :: STRING NOT NULL) :: (word :: STRING)",
 *     "Splits a text at its spaces.",
 *     call -> Stream.of(call.get("text", String.class).split(" ")).map(List::of));
 * }</pre>
 *
 * <p>A signature has Cypher's types, and an argument may have a default, as in {@code n = 1 ::
 * INTEGER}. The name needs a namespace that nothing built in has. A value that a body gives is
 * converted as a parameter is, and must fit its type. It may also be a node of the graph, or a
 * relationship or a path that came in an argument.
 *
 * <p>A body may be called on several threads at once. What it throws fails the statement with a
 * {@link CypherException}, which has that as its cause. Only texts from {@link Cypher#prepare} and
 * {@code execute} can call one.
 */
public sealed interface Routine permits RegisteredProcedure, RegisteredFunction {
  /**
   * A procedure, whose body gives a list of values for each row. The stream is read only as far as
   * the query needs, and is then closed.
   *
   * @throws IllegalArgumentException if the signature is malformed
   */
  static Routine procedure(
      String signature,
      String description,
      Function<? super RoutineCall, ? extends Stream<? extends List<?>>> body) {
    return new RegisteredProcedure(
        parse(SignatureParser::procedure, signature, description), requireNonNull(body, "body"));
  }

  /**
   * A function, with a signature such as {@code text.initials(name :: STRING) :: STRING}. Its body
   * is called for null too, and is not assumed to give the same value twice.
   *
   * @throws IllegalArgumentException if the signature is malformed
   */
  static Routine function(
      String signature,
      String description,
      Function<? super RoutineCall, ? extends @Nullable Object> body) {
    return new RegisteredFunction(
        parse(SignatureParser::function, signature, description), requireNonNull(body, "body"));
  }

  private static ProcedureSignature parse(
      BiFunction<String, String, ProcedureSignature> parser, String signature, String description) {
    try {
      return parser.apply(
          requireNonNull(signature, "signature"), requireNonNull(description, "description"));
    } catch (CypherException e) {
      throw new IllegalArgumentException(e.getMessage(), e);
    }
  }
}
