package io.kithdb.cypher.check;

import io.kithdb.cypher.syntax.PathFunction;
import io.kithdb.cypher.syntax.Term;
import io.kithdb.cypher.syntax.Tree;
import io.kithdb.engine.expr.Comparison;
import io.kithdb.engine.expr.Expr;
import io.kithdb.engine.expr.Exprs;
import io.kithdb.engine.model.Length;
import io.kithdb.value.Texts;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Checks one MATCH: defines its variables, and turns what its patterns test into conditions. */
final class MatchChecker {
  private final Checker checker;
  private final Symbols symbols;
  private final TermChecker terms;
  private final NameScope scope;

  /** Slots below this one had their values before the clause. */
  private final int firstOwn;

  /** The slot of each element, and the checker of each quantified pattern's body. */
  private final IdentityHashMap<Tree.Element, Integer> slots = new IdentityHashMap<>();

  private final IdentityHashMap<Tree.Quantified, RoundBody> bodies = new IdentityHashMap<>();

  private final Set<String> relationshipNames = new HashSet<>();
  private final List<Expr> conditions = new ArrayList<>();

  MatchChecker(Checker checker, NameScope scope) {
    this.checker = checker;
    this.symbols = checker.symbols;
    this.terms = checker.terms;
    this.scope = scope;
    this.firstOwn = symbols.slots().size();
  }

  Clause.Match check(Tree.Match match) {
    // A property map may read any variable of the clause, so all are defined first.
    List<Integer> paths = new ArrayList<>();
    for (Tree.Chain chain : match.patterns()) {
      if (chain.selector().selects() && match.patterns().size() > 1) {
        throw chain
            .at()
            .error("a pattern with a selector must be alone in its MATCH; add another MATCH");
      }
      paths.add(define(chain, chain.selector().selects() ? Fresh.BETWEEN_ENDS : Fresh.NONE));
    }
    List<PathPattern> patterns = new ArrayList<>();
    for (int i = 0; i < paths.size(); i++) {
      Tree.Chain chain = match.patterns().get(i);
      patterns.add(pattern(chain, paths.get(i), chain.selector().selects()));
    }
    addWhere(match.where());
    return new Clause.Match(
        match.optional(), patterns, Exprs.and(conditions, match.at()), match.at());
  }

  /** Gives a slot to each element of a pattern, and returns that of its path. */
  private int define(Tree.Chain chain, Fresh fresh) {
    if (chain.function() != PathFunction.NONE) {
      checkShortest(chain);
    }
    define(chain.nodes().get(0), Type.NODE, fresh == Fresh.ALL);
    for (int i = 0; i < chain.connectors().size(); i++) {
      if (chain.connectors().get(i) instanceof Tree.Link link) {
        define(link, fresh != Fresh.NONE);
      } else {
        define((Tree.Quantified) chain.connectors().get(i));
      }
      boolean isLast = i == chain.connectors().size() - 1;
      define(
          chain.nodes().get(i + 1),
          Type.NODE,
          fresh == Fresh.ALL
              || (fresh == Fresh.BETWEEN_ENDS && (!isLast || endsAtInnerNode(chain))));
    }
    int path = PathPattern.UNNAMED;
    for (Term.Name name : chain.names()) {
      scope.requireFree(name.name(), name.at());
      path = path == PathPattern.UNNAMED ? symbols.newSlot(name.name(), Type.PATH) : path;
      scope.put(name.name(), path);
    }
    return path;
  }

  /** Whether the last node repeats a variable that only the search between the ends binds. */
  private boolean endsAtInnerNode(Tree.Chain chain) {
    Term.Name variable = chain.nodes().get(chain.connectors().size()).variable();
    Integer known = variable == null ? null : scope.find(variable.name());
    return known != null && known >= firstOwn && !known.equals(slots.get(chain.nodes().get(0)));
  }

  private void checkShortest(Tree.Chain chain) {
    Tree.Connector only = chain.connectors().size() == 1 ? chain.connectors().get(0) : null;
    List<Tree.Connector> round =
        only instanceof Tree.Quantified repeated
            ? repeated.body().connectors()
            : chain.connectors();
    if (only == null || round.size() != 1) {
      throw chain
          .at()
          .error(
              "a shortest path needs a pattern with exactly one relationship; SHORTEST 1 takes any");
    }
    Tree.Link link = (Tree.Link) round.get(0);
    Length length = only instanceof Tree.Quantified repeated ? repeated.times() : link.length();
    Term.Name variable = link.element().variable();
    if (length != null && length.min() > 1) {
      throw link.element()
          .at()
          .error("the least length of a shortest path must be 0 or 1; SHORTEST 1 takes any");
    } else if (variable != null) {
      scope.requireFree(variable.name(), variable.at());
    }
  }

  private void define(Tree.Link link, boolean afresh) {
    define(
        link.element(),
        link.length() == null ? Type.RELATIONSHIP : Type.listOf(Type.RELATIONSHIP),
        afresh);
    Term.Name variable = link.element().variable();
    if (variable != null) {
      useOnce(variable);
    }
  }

  private void useOnce(Term.Name relationship) {
    if (!relationshipNames.add(relationship.name())) {
      throw relationship
          .at()
          .error(
              "one MATCH cannot use the relationship "
                  + Texts.quote(relationship.name())
                  + " twice");
    }
  }

  /** A variable of the body is one element inside it, and outside it the list of them all. */
  private void define(Tree.Quantified repeated) {
    Tree.Chain round = repeated.body();
    List<Tree.Element> links =
        round.connectors().stream().map(link -> ((Tree.Link) link).element()).toList();
    List<Term.Name> variables =
        Stream.concat(round.nodes().stream(), links.stream())
            .flatMap(element -> Stream.ofNullable(element.variable()))
            .toList();
    variables.forEach(variable -> scope.requireFree(variable.name(), variable.at()));
    MatchChecker inner = new MatchChecker(checker, scope.inner());
    inner.define(round, Fresh.ALL);
    Map<Integer, Integer> lists = new LinkedHashMap<>();
    for (Term.Name variable : variables) {
      lists.computeIfAbsent(
          inner.scope.slotOf(variable),
          item -> symbols.declare(variable, Type.listOf(symbols.slots().get(item).type()), scope));
    }
    links.stream().flatMap(link -> Stream.ofNullable(link.variable())).forEach(this::useOnce);
    Integer all = links.size() == 1 ? lists.get(inner.slots.get(links.get(0))) : null;
    bodies.put(
        repeated,
        new RoundBody(inner, all != null ? all : anonymous(Type.listOf(Type.RELATIONSHIP)), lists));
  }

  /**
   * An element that is defined afresh has a new slot, and must equal its variable if that has one.
   */
  private void define(Tree.Element element, Type type, boolean afresh) {
    Term.Name variable = element.variable();
    Integer known = variable == null ? null : scope.find(variable.name());
    if (variable == null || known == null) {
      slots.put(
          element, variable == null ? anonymous(type) : symbols.declare(variable, type, scope));
      return;
    }
    Type held = symbols.slots().get(known).type();
    if (!held.mayBe(type)) {
      String name = Texts.quote(variable.name());
      throw variable
          .at()
          .error("the variable " + name + " is " + held.phrase() + ", not " + type.phrase());
    }
    int slot = afresh ? symbols.newSlot(variable.name(), type) : known;
    slots.put(element, slot);
    if (afresh) {
      conditions.add(
          new Expr.Compare(Comparison.EQUAL, new Expr.Variable(slot), new Expr.Variable(known)));
    }
  }

  private int anonymous(Type type) {
    return symbols.newSlot("_" + symbols.slots().size(), type);
  }

  /** Checks a pattern whose elements have slots. It may keep the conditions so far as its own. */
  private PathPattern pattern(Tree.Chain chain, int slot, boolean keepsConditions) {
    List<PathPattern.Node> nodes = chain.nodes().stream().map(this::node).toList();
    List<PathPattern.Connection> connections = new ArrayList<>();
    for (Tree.Connector connector : chain.connectors()) {
      connections.add(
          connector instanceof Tree.Link link
              ? link(link)
              : repetition((Tree.Quantified) connector));
    }
    chain.where().forEach(this::addWhere);
    List<Expr> own = List.of();
    if (keepsConditions) {
      own = Exprs.conjuncts(Exprs.and(conditions, chain.at()));
      conditions.clear();
    }
    return new PathPattern(
        slot, chain.function(), chain.selector(), nodes, connections, own, chain.at());
  }

  private PathPattern.QuantifiedPart repetition(Tree.Quantified repeated) {
    RoundBody body = Objects.requireNonNull(bodies.get(repeated));
    return new PathPattern.QuantifiedPart(
        body.slot(),
        body.checker().pattern(repeated.body(), PathPattern.UNNAMED, true),
        repeated.times(),
        body.lists());
  }

  private PathPattern.Node node(Tree.Element node) {
    int slot = Objects.requireNonNull(slots.get(node));
    Set<String> labels = new LinkedHashSet<>();
    Term written = node.labels();
    if (written != null) {
      for (Term part : written instanceof Term.And and ? and.operands() : List.of(written)) {
        Expr test = terms.labelTest(part, () -> new Expr.Variable(slot), Type.NODE, scope);
        if (test instanceof Expr.HasLabel plain) {
          labels.add(plain.label());
        } else {
          conditions.add(test);
        }
      }
    }
    addTests(node, slot, Type.NODE);
    return new PathPattern.Node(slot, List.copyOf(labels), slot < firstOwn);
  }

  private PathPattern.Relationship link(Tree.Link link) {
    Tree.Element element = link.element();
    int slot = Objects.requireNonNull(slots.get(element));
    List<String> types = types(link, slot);
    Map<String, Expr> properties = new LinkedHashMap<>();
    if (link.length() == null) {
      addTests(element, slot, Type.RELATIONSHIP);
    } else {
      for (Term.Entry entry : element.properties()) {
        symbols.requireProperty(entry.key(), Type.RELATIONSHIP);
        properties.put(entry.key().name(), terms.check(entry.value(), scope));
      }
    }
    return new PathPattern.Relationship(
        slot, types, link.direction(), link.length(), properties, slot < firstOwn);
  }

  /** The types that a relationship may have. Any other test of its type becomes a condition. */
  private List<String> types(Tree.Link link, int slot) {
    Term written = link.element().labels();
    if (written == null) {
      return List.of();
    }
    Expr test = terms.labelTest(written, () -> new Expr.Variable(slot), Type.RELATIONSHIP, scope);
    List<Expr> alternatives = test instanceof Expr.Or or ? or.operands() : List.of(test);
    if (alternatives.stream().allMatch(Expr.HasLabel.class::isInstance)) {
      return alternatives.stream().map(each -> ((Expr.HasLabel) each).label()).distinct().toList();
    }
    conditions.add(test);
    return List.of();
  }

  private void addTests(Tree.Element element, int slot, Type type) {
    for (Term.Entry entry : element.properties()) {
      symbols.requireProperty(entry.key(), type);
      Expr property =
          new Expr.Property(new Expr.Variable(slot), entry.key().name(), entry.key().at());
      conditions.add(
          new Expr.Compare(Comparison.EQUAL, property, terms.check(entry.value(), scope)));
    }
    addWhere(element.where());
  }

  private void addWhere(@Nullable Term where) {
    if (where != null) {
      conditions.add(terms.condition(where, scope));
    }
  }

  /** The elements of a pattern that a search binds, and that so need slots of their own. */
  private enum Fresh {
    NONE,
    BETWEEN_ENDS,
    ALL
  }

  /**
   * The body of a quantified pattern once its variables are defined, as in {@link
   * PathPattern.QuantifiedPart}.
   */
  private record RoundBody(MatchChecker checker, int slot, Map<Integer, Integer> lists) {}
}
