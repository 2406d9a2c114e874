/**
 * Computes checked expressions and aggregates, a row at a time, within limits of time and memory.
 */
@NullMarked
package io.kithdb.engine.scalar;

import org.jspecify.annotations.NullMarked;
