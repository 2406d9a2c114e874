package io.kithdb.cypher.rule.join;

import io.kithdb.cypher.logical.Facts;
import io.kithdb.cypher.logical.SlotTable;
import io.kithdb.cypher.logical.Statistics;
import io.kithdb.engine.expr.Expr;
import java.util.function.BiFunction;

/**
 * What all the searches for one pattern share.
 *
 * @param subqueries orders the patterns of a subquery that is evaluated for some rows
 */
public record SearchContext(
    SlotTable slots,
    Statistics statistics,
    Effort effort,
    BiFunction<Expr.Subquery, Facts, Expr.Subquery> subqueries) {}
