package io.kithdb.engine.write;

import io.kithdb.engine.expr.Expr;
import io.kithdb.engine.expr.TextPosition;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * One write for one row. CREATE, SET, REMOVE and DELETE are each a list of these. An update whose
 * subject is null does nothing.
 */
public sealed interface RowUpdate {

  TextPosition at();

  /** This update with each of its outermost expressions replaced. */
  RowUpdate map(UnaryOperator<Expr> rewrite);

  /** The slot that it binds, or -1. */
  default int slot() {
    return -1;
  }

  default List<Expr> expressions() {
    List<Expr> found = new ArrayList<>();
    map(
        expr -> {
          found.add(expr);
          return expr;
        });
    return found;
  }

  /** Makes a node. Each label is a string, or a list of them. */
  record MakeNode(int slot, List<Expr> labels, Expr properties, TextPosition at)
      implements RowUpdate {
    @Override
    public MakeNode map(UnaryOperator<Expr> rewrite) {
      return new MakeNode(
          slot, labels.stream().map(rewrite).toList(), rewrite.apply(properties), at);
    }
  }

  /** Makes a relationship. */
  record MakeRelationship(
      int slot, Expr start, Expr type, Expr end, Expr properties, TextPosition at)
      implements RowUpdate {
    @Override
    public MakeRelationship map(UnaryOperator<Expr> rewrite) {
      return new MakeRelationship(
          slot,
          rewrite.apply(start),
          rewrite.apply(type),
          rewrite.apply(end),
          rewrite.apply(properties),
          at);
    }
  }

  /** Names the path of a pattern that has been made. */
  record MakePath(int slot, List<Expr> nodes, List<Expr> relationships, TextPosition at)
      implements RowUpdate {
    @Override
    public MakePath map(UnaryOperator<Expr> rewrite) {
      return new MakePath(
          slot,
          nodes.stream().map(rewrite).toList(),
          relationships.stream().map(rewrite).toList(),
          at);
    }
  }

  /** Sets a property, or for null removes it. */
  record PutProperty(Expr subject, Expr key, Expr value, TextPosition at) implements RowUpdate {
    @Override
    public PutProperty map(UnaryOperator<Expr> rewrite) {
      return new PutProperty(rewrite.apply(subject), rewrite.apply(key), rewrite.apply(value), at);
    }
  }

  /**
   * Sets the entries of a map, or the properties of an element. If it replaces, all others are
   * removed.
   */
  record PutProperties(Expr subject, Expr values, boolean replaces, TextPosition at)
      implements RowUpdate {
    @Override
    public PutProperties map(UnaryOperator<Expr> rewrite) {
      return new PutProperties(rewrite.apply(subject), rewrite.apply(values), replaces, at);
    }
  }

  /** Gives a node some labels, or takes them away. */
  record PutLabels(Expr subject, List<Expr> labels, boolean isPresent, TextPosition at)
      implements RowUpdate {
    @Override
    public PutLabels map(UnaryOperator<Expr> rewrite) {
      return new PutLabels(
          rewrite.apply(subject), labels.stream().map(rewrite).toList(), isPresent, at);
    }
  }

  /** Deletes a node, a relationship or all of a path. */
  record Deletion(Expr subject, boolean detach, TextPosition at) implements RowUpdate {
    @Override
    public Deletion map(UnaryOperator<Expr> rewrite) {
      return new Deletion(rewrite.apply(subject), detach, at);
    }
  }
}
