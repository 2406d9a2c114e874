package io.kithdb.cypher.logical;

import io.kithdb.engine.expr.Expr;
import io.kithdb.engine.match.PropertyTest;
import java.util.List;
import java.util.function.UnaryOperator;

/** That a property passes a test against a value, which is null for a test that takes none. */
public record PropertyBound(PropertyTest test, Expr value) {
  static List<PropertyBound> mapAll(List<PropertyBound> bounds, UnaryOperator<Expr> rewrite) {
    return bounds.stream()
        .map(bound -> new PropertyBound(bound.test, rewrite.apply(bound.value)))
        .toList();
  }

  public static List<PropertyTest> tests(List<PropertyBound> bounds) {
    return bounds.stream().map(PropertyBound::test).toList();
  }

  public static List<Expr> values(List<PropertyBound> bounds) {
    return bounds.stream().map(PropertyBound::value).toList();
  }
}
