/**
 * Rows on their way through a plan, as columns: vectors, chunks of them, and the tables that keep
 * or group them within a budget of memory.
 */
@NullMarked
package io.kithdb.engine.vector;

import org.jspecify.annotations.NullMarked;
