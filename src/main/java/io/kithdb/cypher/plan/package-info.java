/**
 * From a checked statement to its rows: {@link io.kithdb.cypher.plan.Program} has it translated and
 * optimised, turns the logical plan into the engine's operators, and runs those.
 */
@NullMarked
package io.kithdb.cypher.plan;

import org.jspecify.annotations.NullMarked;
