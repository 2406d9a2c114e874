/** Writes a graph, or updates, as SNB files. */
@NullMarked
package io.kithdb.snb.files.export;

import org.jspecify.annotations.NullMarked;
