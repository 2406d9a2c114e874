package io.kithdb.cypher.syntax;

import static java.util.Objects.requireNonNull;

import io.kithdb.engine.expr.TextPosition;
import io.kithdb.engine.procedure.RuleListing;
import io.kithdb.schema.SchemaRule;
import io.kithdb.schema.SchemaRule.RuleKind;
import io.kithdb.value.Kind;
import io.kithdb.value.Texts;
import io.kithdb.value.TypeSet;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Parses the statements that make, drop and show indexes and constraints. */
final class RuleParser {
  private static final List<String> OTHER_INDEXES =
      List.of("TEXT", "POINT", "LOOKUP", "VECTOR", "BTREE");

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
          Map.entry("RANGE", "RANGE"),
          Map.entry("FULLTEXT", "FULLTEXT"));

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
              + " indexes; CREATE INDEX makes one for equality, ranges, prefixes and order, and CREATE FULLTEXT INDEX one for words");
    } else if (tokens.peek(2).is("=")) {
      return null;
    } else if (tokens.acceptAll("CREATE DATABASE")) {
      throw at.error("a process has one database; 'kith create' makes another");
    } else if (tokens.acceptAll("CREATE OR REPLACE")) {
      throw at.error("an index or a constraint cannot be replaced; drop it, and create it again");
    } else if (tokens.acceptAll("CREATE INDEX") || tokens.acceptAll("CREATE RANGE INDEX")) {
      return create(RuleKind.INDEX, at);
    } else if (tokens.acceptAll("CREATE FULLTEXT INDEX")) {
      return create(RuleKind.FULLTEXT, at);
    } else if (tokens.acceptAll("CREATE CONSTRAINT")) {
      return create(null, at);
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
    Term.Parameter parameter = parameter();
    return new RuleCommand.RemoveRule(
        parameter != null ? "" : tokens.name("its name").name(),
        parameter,
        isConstraint,
        tokens.acceptAll("IF EXISTS"),
        at);
  }

  /** What SHOW lists, given the words that follow it. */
  RuleListing listing() {
    StringBuilder types = new StringBuilder();
    Set<String> words = new HashSet<>();
    while (SHOWN.containsKey(tokens.peek().keyword())
        || OTHER_INDEXES.contains(tokens.peek().keyword())) {
      String word = tokens.take().keyword();
      words.add(word);
      types.append(word.equals("NODE") ? "" : ".*").append(SHOWN.getOrDefault(word, word));
    }
    words.remove("ALL");
    boolean narrowsIndexes =
        words.removeAll(List.of("RANGE", "FULLTEXT"))
            || !Collections.disjoint(words, OTHER_INDEXES);
    boolean narrowsConstraints = !OTHER_INDEXES.containsAll(words);
    boolean ofConstraints =
        !narrowsIndexes && (tokens.accept("CONSTRAINTS") || tokens.accept("CONSTRAINT"));
    if (!ofConstraints
        && (narrowsConstraints || !(tokens.accept("INDEXES") || tokens.accept("INDEX")))) {
      throw tokens.unexpected(
          narrowsIndexes == narrowsConstraints
              ? "DATABASES, PROCEDURES, FUNCTIONS, INDEXES or CONSTRAINTS"
              : narrowsIndexes ? "INDEXES" : "CONSTRAINTS");
    }
    return new RuleListing(ofConstraints, types + ".*");
  }

  /** The kind of a constraint is not known yet. */
  private RuleCommand create(@Nullable RuleKind known, TextPosition at) {
    boolean isConstraint = known == null;
    boolean isFullText = known == RuleKind.FULLTEXT;
    Term.Parameter parameter = parameter();
    boolean isNamed =
        parameter == null
            && !atOldSyntax()
            && !(tokens.at("FOR") && tokens.peek(1).is("("))
            && !(tokens.at("IF") && tokens.peek(1).is("NOT"));
    TextPosition nameAt = tokens.position();
    String name = isNamed ? tokens.name("a name or FOR").name() : null;
    if ("".equals(name)) {
      throw nameAt.error("a name cannot be empty");
    }
    boolean ifMissing = tokens.acceptAll("IF NOT EXISTS");
    if (atOldSyntax()) {
      throw tokens
          .position()
          .error(
              "this is the syntax of Neo4j 4; write "
                  + (isConstraint
                      ? "CREATE CONSTRAINT FOR (n:Label) REQUIRE n.name IS UNIQUE"
                      : "CREATE INDEX FOR (n:Label) ON (n.name)"));
    }
    tokens.expect("FOR");
    boolean ofRelationships = tokens.peek(1).is(")");
    Tree.Element subject = subject(ofRelationships, isFullText);
    tokens.expect(isConstraint ? "REQUIRE" : "ON");
    List<String> properties = properties(requireNonNull(subject.variable()).name(), isFullText);
    TextPosition kindAt = tokens.position();
    RuleKind kind = known == null ? kind(ofRelationships) : known;
    if (properties.size() > 1 && isConstraint && !kind.hasIndex()) {
      throw kindAt.error("this constraint takes one property; make one for each");
    }
    TypeSet types = kind == RuleKind.TYPED ? storableTypes() : TypeSet.NOTHING;
    Term options = tokens.accept("OPTIONS") ? parser.terms.expression() : null;
    if (options != null && !(options instanceof Term.MapOf || options instanceof Term.Parameter)) {
      throw options.at().error("OPTIONS takes a map");
    }
    SchemaRule rule =
        new SchemaRule(
            "",
            kind,
            ofRelationships,
            labels(subject.labels(), isFullText),
            properties,
            types,
            isFullText ? SchemaRule.DEFAULT_ANALYSER : "");
    return new RuleCommand.CreateRule(
        rule.named(name != null ? name : nameFor(rule)),
        parameter,
        ifMissing,
        isFullText ? options : null,
        at);
  }

  /** A digest of what a rule says, so that it gets the same name in any database. */
  private static String nameFor(SchemaRule rule) {
    UUID digest = UUID.nameUUIDFromBytes(rule.toCypher().getBytes(StandardCharsets.UTF_8));
    return rule.noun() + "_" + HexFormat.of().toHexDigits(digest.getLeastSignificantBits(), 12);
  }

  private boolean atOldSyntax() {
    return tokens.at("ON") && (tokens.peek(1).is(":") || tokens.peek(1).is("("));
  }

  private Term.@Nullable Parameter parameter() {
    TextPosition at = tokens.position();
    return tokens.peek().sort() == Token.TokenType.PARAMETER
        ? new Term.Parameter(tokens.take().text(), at)
        : null;
  }

  private Tree.Element subject(boolean ofRelationships, boolean isFullText) {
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
        || labels(element.labels(), isFullText).isEmpty()
        || !element.properties().isEmpty()
        || element.where() != null
        || (!ofRelationships && !chain.connectors().isEmpty())
        || (ofRelationships && chain.nodes().get(1).labels() != null)) {
      throw chain
          .at()
          .error(
              isFullText
                  ? "expected a variable with labels or types, as in (n:A|B) or ()-[r:S|T]-()"
                  : "expected a variable with one label or type, as in (n:Label) or ()-[r:TYPE]-()");
    }
    return element;
  }

  /**
   * The labels that an expression names; none unless it is one name, or where that is allowed a
   * choice of names.
   */
  private static List<String> labels(@Nullable Term labels, boolean allowsChoice) {
    List<Term> names =
        allowsChoice && labels instanceof Term.Or choice
            ? choice.operands()
            : Stream.ofNullable(labels).toList();
    return names.stream().allMatch(Term.Name.class::isInstance)
        ? names.stream().map(name -> ((Term.Name) name).name()).distinct().toList()
        : List.of();
  }

  private List<String> properties(String variable, boolean isFullText) {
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
    if (isFullText) {
      tokens.expect("EACH");
      tokens.expect("[");
    } else if (!tokens.accept("(")) {
      return List.of(property.get());
    }
    List<String> all = tokens.separated(",", property);
    tokens.expect(isFullText ? "]" : ")");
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
    if (!tokens.accept(ofRelationships ? "RELATIONSHIP" : "NODE") && ofRelationships) {
      tokens.accept("REL");
    }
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
