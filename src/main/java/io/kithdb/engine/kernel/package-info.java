/**
 * Expressions over whole chunks. The common operations have a tight loop for the common vectors,
 * and everything else is computed a row at a time by {@code scalar}, which defines the answers.
 */
@NullMarked
package io.kithdb.engine.kernel;

import org.jspecify.annotations.NullMarked;
