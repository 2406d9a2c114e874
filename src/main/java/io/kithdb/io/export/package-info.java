/** Writes a graph, or updates, as SNB files. */
@NullMarked
package io.kithdb.io.export;

import org.jspecify.annotations.NullMarked;
