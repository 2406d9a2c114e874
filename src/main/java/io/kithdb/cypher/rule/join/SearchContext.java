package io.kithdb.cypher.rule.join;

import io.kithdb.cypher.logical.Facts;
import io.kithdb.cypher.logical.SlotTable;
import io.kithdb.cypher.logical.Statistics;
import io.kithdb.engine.expr.Expr;
import it.unimi.dsi.fastutil.ints.Int2DoubleMap;
import java.util.function.BiFunction;

/**
 * What all the searches for one pattern share.
 *
 * @param subqueries orders the patterns of a subquery that is evaluated for some rows
 * @param probed for the slot of an edge, the factor that a look at its lists has given. It holds in
 *     each part of the pattern too.
 */
public record SearchContext(
    SlotTable slots,
    Statistics statistics,
    Effort effort,
    Int2DoubleMap probed,
    BiFunction<Expr.Subquery, Facts, Expr.Subquery> subqueries) {}
