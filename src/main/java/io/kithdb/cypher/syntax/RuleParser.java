package io.kithdb.cypher.syntax;

import static java.util.Objects.requireNonNull;

import io.kithdb.engine.expr.TextPosition;
import io.kithdb.engine.procedure.RuleListing;
import io.kithdb.schema.SchemaRule;
import io.kithdb.schema.SchemaRule.RuleKind;
import io.kithdb.value.Kind;
import io.kithdb.value.Texts;
import io.kithdb.value.TypeSet;
import java.util.Collections;
import java.util.HexFormat;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Parses the statements that make, drop and show indexes and constraints. */
final class RuleParser {
  private static final List<String> OTHER_INDEXES =
      List.of("TEXT", "POINT", "LOOKUP", "VECTOR", "FULLTEXT", "BTREE");

  /** The words that narrow a SHOW, each with a pattern for the types that it leaves. */
  private static final Map<String, String> SHOWN =
      Map.ofEntries(
          Map.entry("ALL", ""),
          Map.entry("NODE", "(?!REL)"),
          Map.entry("REL", "REL"),
          Map.entry("RELATIONSHIP", "REL"),
          Map.entry("UNIQUE", "UNIQUE"),
          Map.entry("UNIQUENESS", "UNIQUE"),
          Map.entry("KEY", "KEY"),
          Map.entry("EXIST", "EXIST"),
          Map.entry("EXISTENCE", "EXIST"),
          Map.entry("PROPERTY", ""),
          Map.entry("TYPE", "TYPE"),
          Map.entry("RANGE", "RANGE"));

  private final Parser parser;
  private final Tokens tokens;

  RuleParser(Parser parser) {
    this.parser = parser;
    this.tokens = parser.tokens;
  }

  /** The command that comes next, if one does. */
  @Nullable RuleCommand command() {
    TextPosition at = tokens.position();
    if (tokens.at("CREATE")
        && OTHER_INDEXES.contains(tokens.peek(1).keyword())
        && tokens.peek(2).is("INDEX")) {
      throw at.error(
          "there are no "
              + tokens.peek(1).keyword()
              + " indexes; CREATE INDEX makes one for equality, ranges, prefixes and order");
    } else if (tokens.peek(2).is("=")) {
      return null;
    } else if (tokens.acceptAll("CREATE INDEX") || tokens.acceptAll("CREATE RANGE INDEX")) {
      return create(false, at);
    } else if (tokens.acceptAll("CREATE CONSTRAINT")) {
      return create(true, at);
    } else if (!tokens.accept("DROP")) {
      return null;
    }
    boolean isConstraint = tokens.accept("CONSTRAINT");
    if (!isConstraint && !tokens.accept("INDEX")) {
      throw tokens.unexpected("INDEX or CONSTRAINT");
    } else if (tokens.at("ON")
        && !tokens.peek(1).is("IF")
        && tokens.peek(1).sort() != Token.TokenType.END) {
      throw tokens.unexpected(
          "a name, which SHOW " + (isConstraint ? "CONSTRAINTS" : "INDEXES") + " lists,");
    }
    return new RuleCommand.RemoveRule(
        tokens.name("its name").name(), isConstraint, tokens.acceptAll("IF EXISTS"), at);
  }

  /** What SHOW lists, given the words that follow it. */
  RuleListing listing() {
    StringBuilder types = new StringBuilder();
    while (SHOWN.containsKey(tokens.peek().keyword())
        || OTHER_INDEXES.contains(tokens.peek().keyword())) {
      String word = tokens.take().keyword();
      types.append(word.equals("NODE") ? "" : ".*").append(SHOWN.getOrDefault(word, word));
    }
    boolean ofConstraints = tokens.accept("CONSTRAINTS") || tokens.accept("CONSTRAINT");
    if (!ofConstraints && !tokens.accept("INDEXES") && !tokens.accept("INDEX")) {
      throw tokens.unexpected("INDEXES or CONSTRAINTS");
    }
    return new RuleListing(ofConstraints, types + ".*");
  }

  private RuleCommand create(boolean isConstraint, TextPosition at) {
    if (tokens.at("ON") && (tokens.peek(1).is(":") || tokens.peek(1).is("("))) {
      throw tokens
          .position()
          .error(
              "this is the syntax of Neo4j 4; write "
                  + (isConstraint
                      ? "CREATE CONSTRAINT FOR (n:Label) REQUIRE n.name IS UNIQUE"
                      : "CREATE INDEX FOR (n:Label) ON (n.name)"));
    }
    boolean isNamed =
        !(tokens.at("FOR") && tokens.peek(1).is("("))
            && !(tokens.at("IF") && tokens.peek(1).is("NOT"));
    String name = isNamed ? tokens.name("a name or FOR").name() : null;
    boolean ifMissing = tokens.acceptAll("IF NOT EXISTS");
    tokens.expect("FOR");
    boolean ofRelationships = tokens.peek(1).is(")");
    Tree.Element subject = subject(ofRelationships);
    tokens.expect(isConstraint ? "REQUIRE" : "ON");
    List<String> properties = properties(requireNonNull(subject.variable()).name());
    TextPosition kindAt = tokens.position();
    RuleKind kind = isConstraint ? kind(ofRelationships) : RuleKind.INDEX;
    if (properties.size() > 1 && !kind.hasIndex()) {
      throw kindAt.error("this constraint takes one property; make one for each");
    }
    TypeSet types = kind == RuleKind.TYPED ? storableTypes() : TypeSet.NOTHING;
    if (tokens.accept("OPTIONS")) {
      parser.terms.expression();
    }
    String label = ((Term.Name) requireNonNull(subject.labels())).name();
    String made =
        (isConstraint ? "constraint_" : "index_")
            + HexFormat.of()
                .toHexDigits(List.of(kind.name(), ofRelationships, label, properties).hashCode());
    return new RuleCommand.CreateRule(
        new SchemaRule(name != null ? name : made, kind, ofRelationships, label, properties, types),
        ifMissing,
        at);
  }

  private Tree.Element subject(boolean ofRelationships) {
    Tree.Chain chain = parser.patterns.chain();
    Tree.Element element =
        !ofRelationships
            ? chain.nodes().get(0)
            : chain.connectors().size() == 1
                    && chain.connectors().get(0) instanceof Tree.Link link
                    && link.length() == null
                ? link.element()
                : null;
    if (element == null
        || element.variable() == null
        || !(element.labels() instanceof Term.Name)
        || !element.properties().isEmpty()
        || element.where() != null
        || (!ofRelationships && !chain.connectors().isEmpty())
        || (ofRelationships && chain.nodes().get(1).labels() != null)) {
      throw chain
          .at()
          .error("expected a variable with one label or type, as in (n:Label) or ()-[r:TYPE]-()");
    }
    return element;
  }

  private List<String> properties(String variable) {
    Set<String> names = new LinkedHashSet<>();
    Supplier<String> property =
        () -> {
          Term.Name given = tokens.name("a property of " + Texts.quote(variable));
          if (!given.name().equals(variable)) {
            throw given
                .at()
                .error(
                    "unknown variable "
                        + Texts.quote(given.name())
                        + "; write "
                        + variable
                        + "."
                        + given.name());
          }
          tokens.expect(".");
          Term.Name key = tokens.name("the name of a property");
          if (!names.add(key.name())) {
            throw key.at().error("the property " + Texts.quote(key.name()) + " is named twice");
          }
          return key.name();
        };
    if (!tokens.accept("(")) {
      return List.of(property.get());
    }
    List<String> all = tokens.separated(",", property);
    tokens.expect(")");
    return List.copyOf(all);
  }

  private RuleKind kind(boolean ofRelationships) {
    if (tokens.accept("::") || tokens.acceptAll("IS ::") || tokens.acceptAll("IS TYPED")) {
      return RuleKind.TYPED;
    }
    tokens.expect("IS");
    if (tokens.acceptAll("NOT NULL")) {
      return RuleKind.REQUIRED;
    }
    (ofRelationships ? Stream.of("RELATIONSHIP", "REL") : Stream.of("NODE"))
        .forEach(tokens::accept);
    if (tokens.accept("UNIQUE")) {
      return RuleKind.UNIQUE;
    } else if (tokens.accept("KEY")) {
      return RuleKind.KEY;
    }
    throw tokens.unexpected(
        "UNIQUE, "
            + (ofRelationships ? "RELATIONSHIP" : "NODE")
            + " KEY, NOT NULL or :: and a type");
  }

  private TypeSet storableTypes() {
    TextPosition at = tokens.position();
    TypeSet types = new TypeParser(parser).union();
    if (!types.holds(null)
        || !isStorable(types.withoutNull())
        || !types.lists().stream()
            .allMatch(
                items ->
                    isStorable(items) && items.lists().isEmpty() && items.kinds().size() == 1)) {
      throw at.error(
          "a property cannot be required to be "
              + types
              + "; name types that it can hold, such as INTEGER, STRING | FLOAT or LIST<STRING NOT NULL>");
    }
    return types;
  }

  private static boolean isStorable(TypeSet types) {
    return !types.equals(TypeSet.NOTHING)
        && Collections.disjoint(
            types.kinds(),
            List.of(Kind.NULL, Kind.LIST, Kind.MAP, Kind.NODE, Kind.RELATIONSHIP, Kind.PATH));
  }
}
