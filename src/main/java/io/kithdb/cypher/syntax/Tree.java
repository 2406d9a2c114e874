package io.kithdb.cypher.syntax;

import io.kithdb.engine.expr.TextPosition;
import io.kithdb.engine.model.Length;
import io.kithdb.engine.model.Selector;
import io.kithdb.engine.procedure.Procedure;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A whole text as it was written, and the records of its clauses and patterns. With a command, its
 * query has no clause.
 */
public record Tree(Mode mode, Query query, @Nullable RuleCommand command) {
  /** One list of clauses, or several that UNION joins. {@code at} is the first UNION, if any. */
  public record Query(List<List<Step>> branches, boolean distinct, TextPosition at) {}

  /** A clause. */
  public sealed interface Step {
    /** Where it starts. */
    TextPosition at();
  }

  /** MATCH. */
  public record Match(boolean optional, List<Chain> patterns, @Nullable Term where, TextPosition at)
      implements Step {}

  /** UNWIND. */
  public record Unwind(Term list, Term.Name variable, TextPosition at) implements Step {}

  /** The rows of SHOW or LOAD CSV, with a variable for each of the procedure's columns. */
  public record Yield(
      Procedure procedure, List<Term> arguments, List<Term.Name> variables, TextPosition at)
      implements Step {}

  /**
   * CALL with the name of a procedure.
   *
   * @param arguments null without parentheses, when they are the parameters of their names
   * @param columns those that YIELD lists, each as a variable; none for a star, or without YIELD
   */
  public record Invoke(
      boolean optional,
      Term.Name name,
      @Nullable List<Term> arguments,
      boolean star,
      List<Item> columns,
      @Nullable Term where,
      TextPosition at)
      implements Step {}

  /** FILTER. */
  public record Filter(Term condition, TextPosition at) implements Step {}

  /** LET. */
  public record Let(List<Term.Entry> values, TextPosition at) implements Step {}

  /** CALL with a subquery. Without parentheses it has no {@code imports}. */
  public record Call(boolean optional, @Nullable Imports imports, Query query, TextPosition at)
      implements Step {}

  /** A clause that only a statement which writes can have. */
  public record Write(WriteTree what, TextPosition at) implements Step {}

  /** What the parentheses after CALL hold: a star, or variables. */
  public record Imports(boolean all, List<Term.Name> variables) {}

  /** RETURN if it {@code returns}, and otherwise WITH. An ORDER BY of its own is a WITH *. */
  public record Projection(
      boolean returns,
      boolean distinct,
      boolean star,
      List<Item> items,
      List<SortItem> order,
      @Nullable Term skip,
      @Nullable Term limit,
      @Nullable Term where,
      TextPosition at)
      implements Step {
    /**
     * This projection with each unnamed {@code n {...}} called {@code n}, unless another column may
     * be.
     */
    public Projection withMapsNamed() {
      Set<String> taken =
          items.stream().map(Item::name).collect(Collectors.toCollection(HashSet::new));
      List<Item> named = new ArrayList<>();
      for (Item item : items) {
        named.add(
            !star
                    && !item.named
                    && item.term instanceof Term.MapProjection map
                    && taken.add(map.subject().name())
                ? new Item(map, map.subject().name(), true, item.at)
                : item);
      }
      return new Projection(returns, distinct, star, named, order, skip, limit, where, at);
    }

    /** FINISH, which passes no row on. Unlike LIMIT 0, it lets the clauses before it run. */
    static Projection ofNoRows(TextPosition at) {
      return new Projection(
          false, false, true, List.of(), List.of(), null, null, new Term.Literal(false, at), at);
    }
  }

  /** A column. Unless it is {@code named}, by AS or as a variable, its name is its text. */
  public record Item(Term term, String name, boolean named, TextPosition at) {}

  /** A key of ORDER BY. */
  public record SortItem(Term term, boolean descending, boolean nullsFirst) {}

  /**
   * A pattern, in which connector {@code i} joins nodes {@code i} and {@code i + 1}.
   *
   * @param names the variables of its path, before it and inside its parentheses
   * @param where the conditions inside its parentheses
   */
  public record Chain(
      List<Term.Name> names,
      PathFunction function,
      Selector selector,
      List<Element> nodes,
      List<Connector> connectors,
      List<Term> where,
      TextPosition at) {}

  /**
   * What the brackets of a node or a relationship hold.
   *
   * @param map its properties in braces, or in CREATE a parameter
   */
  public record Element(
      Term.@Nullable Name variable,
      @Nullable Term labels,
      @Nullable Term map,
      @Nullable Term where,
      TextPosition at) {
    /** The entries in its braces. */
    public List<Term.Entry> properties() {
      return map instanceof Term.MapOf written ? written.entries() : List.of();
    }
  }

  /** What lies between two nodes of a pattern. */
  public sealed interface Connector {}

  /** A relationship of a pattern. With a length, it has no WHERE and only lists types. */
  public record Link(Element element, Direction direction, @Nullable Length length)
      implements Connector {}

  /** A pattern of single relationships that is repeated, each time from where it has ended. */
  public record Quantified(Chain body, Length times) implements Connector {}
}
