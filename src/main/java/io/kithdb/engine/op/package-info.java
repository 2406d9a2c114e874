/**
 * The steps of a plan that know nothing of the graph: filters, projections, subqueries, grouping
 * and sorting, and the stages that take chunks through them on the query's threads.
 */
@NullMarked
package io.kithdb.engine.op;

import org.jspecify.annotations.NullMarked;
