package io.kithdb.cypher.syntax;

import io.kithdb.engine.catalog.Extensions;
import io.kithdb.engine.procedure.ProcedureSignature;
import io.kithdb.value.Arithmetic;
import io.kithdb.value.Texts;
import io.kithdb.value.TypeSet;
import io.kithdb.value.ValueException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Parses the signature with which a program registers a procedure or a function, as Neo4j prints
 * them.
 *
 * <pre>
 * text.words(text :: STRING, least = 1 :: INTEGER) :: (word :: STRING, place :: INTEGER)
 * text.initials(name :: STRING) :: STRING
 * </pre>
 */
public final class SignatureParser {
  private final Parser parser;
  private final Tokens tokens;
  private ProcedureSignature signature;

  private SignatureParser(String text, String description) {
    TextLimits.checkLength(text);
    this.parser = new Parser(text);
    this.tokens = parser.tokens;
    Term.Name name = new ProcedureParser(parser).name();
    if (!Extensions.isFree(name.name())) {
      throw name.at()
          .error(
              "the name needs a namespace that nothing built in has, as in "
                  + Texts.quote("my." + name.name()));
    }
    this.signature = ProcedureSignature.of(name.name(), description);
    tokens.expect("(");
    tokens.until(")", this::argument);
  }

  /**
   * Parses the signature of a procedure, whose outputs may be left out.
   *
   * @throws CypherException if it is malformed
   */
  public static ProcedureSignature procedure(String text, String description) {
    SignatureParser parser = new SignatureParser(text, description);
    if (parser.tokens.accept("::") && !parser.tokens.accept("VOID")) {
      parser.tokens.expect("(");
      parser.tokens.until(")", parser::output);
    }
    return parser.finish();
  }

  /**
   * Parses the signature of a function, whose value becomes its only output.
   *
   * @throws CypherException if it is malformed
   */
  public static ProcedureSignature function(String text, String description) {
    SignatureParser parser = new SignatureParser(text, description);
    parser.signature = parser.signature.output("value", parser.type());
    return parser.finish();
  }

  private ProcedureSignature finish() {
    if (!tokens.atEnd()) {
      throw tokens.unexpected("the end of the signature");
    }
    return signature;
  }

  private ProcedureSignature argument() {
    Term.Name name = tokens.name("the name of an argument");
    if (!tokens.accept("=")) {
      TypeSet type = type();
      return extend(name, () -> signature.argument(name.name(), type));
    }
    // The default and its type read as one test of a type.
    if (!(parser.terms.expression() instanceof Term.HasType test)) {
      throw tokens.unexpected("'::' and a type");
    }
    return extend(
        name, () -> signature.optional(name.name(), test.type(), constant(test.operand())));
  }

  private ProcedureSignature output() {
    Term.Name name = tokens.name("the name of a column");
    TypeSet type = type();
    return extend(name, () -> signature.output(name.name(), type));
  }

  private TypeSet type() {
    tokens.expect("::");
    return new TypeParser(parser).union();
  }

  private ProcedureSignature extend(Term.Name name, Supplier<ProcedureSignature> extended) {
    try {
      signature = extended.get();
      return signature;
    } catch (IllegalArgumentException | ValueException e) {
      throw name.at().error(String.valueOf(e.getMessage()));
    }
  }

  private static @Nullable Object constant(Term term) {
    if (term instanceof Term.Literal literal) {
      return literal.value();
    } else if (term instanceof Term.Signed signed
        && constant(signed.operand()) instanceof Number number) {
      return signed.negative() ? Arithmetic.negate(number) : number;
    } else if (term instanceof Term.ListOf list) {
      return list.items().stream().map(SignatureParser::constant).toList();
    } else if (term instanceof Term.MapOf map) {
      Map<String, @Nullable Object> entries = new LinkedHashMap<>();
      map.entries().forEach(entry -> entries.put(entry.key().name(), constant(entry.value())));
      return entries;
    }
    throw term.at().error("a default must be a literal");
  }
}
