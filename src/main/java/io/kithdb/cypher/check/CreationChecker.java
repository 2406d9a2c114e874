package io.kithdb.cypher.check;

import static java.util.Objects.requireNonNull;

import io.kithdb.cypher.syntax.Direction;
import io.kithdb.cypher.syntax.PathFunction;
import io.kithdb.cypher.syntax.Term;
import io.kithdb.cypher.syntax.Tree;
import io.kithdb.engine.expr.Expr;
import io.kithdb.engine.write.RowUpdate;
import io.kithdb.value.Texts;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Turns a pattern of CREATE or MERGE into the updates that make it: first its nodes, then its
 * relationships.
 */
final class CreationChecker {
  private final Symbols symbols;
  private final TermChecker terms;
  private final NameScope scope;

  /** CREATE or MERGE, for errors. */
  private final String clause;

  CreationChecker(Checker checker, NameScope scope, String clause) {
    this.symbols = checker.symbols;
    this.terms = checker.terms;
    this.scope = scope;
    this.clause = clause;
  }

  /**
   * Refuses a pattern that does not say exactly what to make. It must come before the pattern's
   * variables are defined.
   */
  void requireExact(Tree.Chain chain) {
    if (chain.function() != PathFunction.NONE
        || chain.selector().selects()
        || !chain.where().isEmpty()) {
      throw chain.at().error(clause + " takes a plain pattern, without a search or a WHERE");
    }
    Set<String> named = new HashSet<>();
    for (Tree.Element node : chain.nodes()) {
      requireNoWhere(node);
      Term.Name variable = node.variable();
      if (variable != null
          && (scope.find(variable.name()) != null || !named.add(variable.name()))
          && (chain.connectors().isEmpty() || node.labels() != null || node.map() != null)) {
        throw variable
            .at()
            .error(
                "the variable "
                    + Texts.quote(variable.name())
                    + " is already defined, so "
                    + clause
                    + " can only join it to others; SET gives it labels or properties");
      }
    }
    for (Tree.Connector connector : chain.connectors()) {
      if (!(connector instanceof Tree.Link link) || link.length() != null) {
        throw chain.at().error(clause + " cannot make a relationship of variable length");
      }
      requireExact(link);
    }
  }

  private void requireExact(Tree.Link link) {
    Tree.Element element = link.element();
    requireNoWhere(element);
    if (element.variable() != null) {
      scope.requireFree(element.variable().name(), element.variable().at());
    }
    if (!(element.labels() instanceof Term.Name
        || element.labels() instanceof Term.ComputedLabel)) {
      throw element
          .at()
          .error(clause + " needs exactly one type for a relationship, as in -[:KNOWS]->");
    } else if (link.direction() == Direction.EITHER && clause.equals("CREATE")) {
      throw element.at().error("CREATE needs one direction for a relationship, as in -[:KNOWS]->");
    }
  }

  private void requireNoWhere(Tree.Element element) {
    if (element.where() != null) {
      throw element.where().at().error("a pattern of " + clause + " cannot have a WHERE");
    }
  }

  /**
   * Defines the variables of a pattern, and returns the updates that make it.
   *
   * @param matched the same pattern as a match has defined it, whose slots it then takes
   */
  List<RowUpdate> creation(Tree.Chain chain, @Nullable PathPattern matched) {
    List<RowUpdate> updates = new ArrayList<>();
    List<Expr> nodes = new ArrayList<>();
    for (int i = 0; i < chain.nodes().size(); i++) {
      Tree.Element node = chain.nodes().get(i);
      PathPattern.Node known = matched == null ? null : matched.nodes().get(i);
      Term.Name variable = node.variable();
      if (variable != null
          && (known == null
              ? scope.find(variable.name()) != null
              : known.bound() || nodes.contains(new Expr.Variable(known.slot())))) {
        nodes.add(terms.check(variable, Type.NODE, scope));
        continue;
      }
      List<Expr> labels = node.labels() == null ? List.of() : labels(node.labels());
      Expr properties = properties(node);
      int slot = known == null ? define(node, Type.NODE) : known.slot();
      updates.add(new RowUpdate.MakeNode(slot, labels, properties, node.at()));
      nodes.add(new Expr.Variable(slot));
    }
    List<Expr> relationships = new ArrayList<>();
    for (int i = 0; i < chain.connectors().size(); i++) {
      Tree.Link link = (Tree.Link) chain.connectors().get(i);
      Expr type = labels(requireNonNull(link.element().labels())).get(0);
      Expr properties = properties(link.element());
      int slot =
          matched == null
              ? define(link.element(), Type.RELATIONSHIP)
              : matched.connections().get(i).slot();
      boolean backward = link.direction() == Direction.INCOMING;
      updates.add(
          new RowUpdate.MakeRelationship(
              slot,
              nodes.get(backward ? i + 1 : i),
              type,
              nodes.get(backward ? i : i + 1),
              properties,
              link.element().at()));
      relationships.add(new Expr.Variable(slot));
    }
    for (Term.Name name : chain.names()) {
      updates.add(
          new RowUpdate.MakePath(
              matched == null ? declare(name, Type.PATH) : matched.slot(),
              nodes,
              relationships,
              chain.at()));
    }
    return updates;
  }

  /** The labels that an expression lists. */
  List<Expr> labels(Term labels) {
    if (labels instanceof Term.And all) {
      return all.operands().stream().flatMap(each -> labels(each).stream()).toList();
    } else if (labels instanceof Term.ComputedLabel computed) {
      return List.of(terms.check(computed.names(), Type.STRING.or(Type.LIST), scope));
    } else if (labels instanceof Term.Name label) {
      return List.of(new Expr.Literal(symbols.noteWritten(label.name())));
    }
    throw labels.at().error(clause + " can only list labels, as in :A:B");
  }

  private Expr properties(Tree.Element element) {
    element.properties().forEach(entry -> symbols.noteWritten(entry.key().name()));
    return element.map() == null
        ? new Expr.MapOf(List.of(), List.of(), element.at())
        : terms.check(element.map(), scope);
  }

  private int define(Tree.Element element, Type type) {
    return element.variable() == null
        ? symbols.newSlot("_" + symbols.slots().size(), type)
        : declare(element.variable(), type);
  }

  private int declare(Term.Name variable, Type type) {
    scope.requireFree(variable.name(), variable.at());
    return symbols.declare(variable, type, scope);
  }
}
