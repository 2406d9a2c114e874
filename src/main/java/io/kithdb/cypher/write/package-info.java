/**
 * Runs the statements that write. {@link io.kithdb.cypher.write.StepPlanner} cuts one into steps,
 * each of which handles all its rows before the next starts, and {@link
 * io.kithdb.cypher.write.WritingProgram} runs them in a transaction.
 */
@NullMarked
package io.kithdb.cypher.write;

import org.jspecify.annotations.NullMarked;
