package io.kithdb.cypher.syntax;

import io.kithdb.engine.expr.TextPosition;
import io.kithdb.engine.model.Length;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A whole text as it was written, and the records of its clauses and patterns. */
public record Tree(Mode mode, Query query) {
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

  /** CALL with a subquery. Without parentheses it has no {@code imports}. */
  public record Call(@Nullable Imports imports, Query query, TextPosition at) implements Step {}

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
      implements Step {}

  /** A column. Unless it is {@code named}, by AS or as a variable, its name is its text. */
  public record Item(Term term, String name, boolean named, TextPosition at) {}

  /** A key of ORDER BY. */
  public record SortItem(Term term, boolean descending) {}

  /** A pattern, in which link {@code i} joins nodes {@code i} and {@code i + 1}. */
  public record Chain(
      Term.@Nullable Name variable,
      Selector selector,
      List<Element> nodes,
      List<Link> links,
      TextPosition at) {}

  /** What the brackets of a node or a relationship hold. */
  public record Element(
      Term.@Nullable Name variable,
      @Nullable Term labels,
      List<Term.Entry> properties,
      @Nullable Term where,
      TextPosition at) {}

  /** A relationship of a pattern. */
  public record Link(Element element, Direction direction, @Nullable Length length) {}
}
