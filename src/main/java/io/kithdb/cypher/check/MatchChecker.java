package io.kithdb.cypher.check;

import io.kithdb.cypher.syntax.Selector;
import io.kithdb.cypher.syntax.Term;
import io.kithdb.cypher.syntax.Tree;
import io.kithdb.engine.expr.Comparison;
import io.kithdb.engine.expr.Expr;
import io.kithdb.engine.expr.Exprs;
import io.kithdb.engine.value.Texts;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Checks one MATCH: defines its variables, and moves what its patterns test into its WHERE. */
final class MatchChecker {
  private final Symbols symbols;
  private final TermChecker terms;
  private final NameScope scope;

  /** Slots below this one had their values before the clause. */
  private final int firstOwn;

  private final IdentityHashMap<Tree.Element, Integer> slots = new IdentityHashMap<>();
  private final Set<String> relationshipNames = new HashSet<>();
  private final List<Expr> conditions = new ArrayList<>();

  MatchChecker(Checker checker, NameScope scope) {
    this.symbols = checker.symbols;
    this.terms = checker.terms;
    this.scope = scope;
    this.firstOwn = symbols.slots().size();
  }

  Clause.Match check(Tree.Match match) {
    // A property map may read any variable of the clause, so all are defined first.
    List<Integer> paths = new ArrayList<>();
    for (Tree.Chain chain : match.patterns()) {
      paths.add(define(chain));
    }
    List<PathPattern> patterns = new ArrayList<>();
    for (int i = 0; i < paths.size(); i++) {
      Tree.Chain chain = match.patterns().get(i);
      List<PathPattern.Node> nodes = chain.nodes().stream().map(this::node).toList();
      List<PathPattern.Relationship> links = chain.links().stream().map(this::link).toList();
      patterns.add(new PathPattern(paths.get(i), chain.selector(), nodes, links, chain.at()));
    }
    addWhere(match.where());
    return new Clause.Match(
        match.optional(), patterns, Exprs.and(conditions, match.at()), match.at());
  }

  /** Gives a slot to each element of a pattern, and returns that of its path. */
  private int define(Tree.Chain chain) {
    if (chain.selector() != Selector.EVERY) {
      checkShortest(chain);
    }
    define(chain.nodes().get(0), Type.NODE);
    for (int i = 0; i < chain.links().size(); i++) {
      Tree.Link link = chain.links().get(i);
      define(
          link.element(),
          link.length() == null ? Type.RELATIONSHIP : Type.listOf(Type.RELATIONSHIP));
      Term.Name variable = link.element().variable();
      if (variable != null && !relationshipNames.add(variable.name())) {
        throw variable
            .at()
            .error(
                "one MATCH cannot use the relationship " + Texts.quote(variable.name()) + " twice");
      }
      define(chain.nodes().get(i + 1), Type.NODE);
    }
    Term.Name path = chain.variable();
    if (path == null) {
      return PathPattern.UNNAMED;
    }
    scope.requireFree(path.name(), path.at());
    return symbols.declare(path, Type.PATH, scope);
  }

  private void checkShortest(Tree.Chain chain) {
    if (chain.links().size() != 1) {
      throw chain.at().error("a shortest path needs a pattern with exactly one relationship");
    }
    Tree.Link link = chain.links().get(0);
    Term.Name variable = link.element().variable();
    if (link.length() != null && link.length().min() > 1) {
      throw link.element().at().error("the least length of a shortest path must be 0 or 1");
    } else if (variable != null) {
      scope.requireFree(variable.name(), variable.at());
    }
  }

  private void define(Tree.Element element, Type type) {
    Term.Name variable = element.variable();
    if (variable == null) {
      slots.put(element, symbols.newSlot("_" + symbols.slots().size(), type));
      return;
    }
    Integer slot = scope.find(variable.name());
    if (slot == null) {
      slot = symbols.declare(variable, type, scope);
    }
    Type known = symbols.slots().get(slot).type();
    if (!known.mayBe(type)) {
      String name = Texts.quote(variable.name());
      throw variable
          .at()
          .error("the variable " + name + " is " + known.phrase() + ", not " + type.phrase());
    }
    slots.put(element, slot);
  }

  private PathPattern.Node node(Tree.Element node) {
    int slot = Objects.requireNonNull(slots.get(node));
    Set<String> labels = new LinkedHashSet<>();
    Term written = node.labels();
    if (written != null) {
      for (Term part : written instanceof Term.And and ? and.operands() : List.of(written)) {
        Expr test = terms.labelTest(part, () -> new Expr.Variable(slot), Type.NODE);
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
    } else if (element.where() != null) {
      throw element
          .at()
          .error("a relationship with a length cannot hold a WHERE; use all() after it");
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
    Expr test = terms.labelTest(written, () -> new Expr.Variable(slot), Type.RELATIONSHIP);
    List<Expr> alternatives = test instanceof Expr.Or or ? or.operands() : List.of(test);
    if (alternatives.stream().allMatch(Expr.HasLabel.class::isInstance)) {
      return alternatives.stream().map(each -> ((Expr.HasLabel) each).label()).distinct().toList();
    } else if (link.length() != null) {
      throw written.at().error("a relationship with a length may only list types, as in :A|B");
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
}
