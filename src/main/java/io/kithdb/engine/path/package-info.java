/**
 * Searches along paths of variable length. The kernels, such as {@link
 * io.kithdb.engine.path.BreadthFirstSearch}, run on any {@link io.kithdb.engine.path.Topology} and
 * serve the built-in queries too. The operators apply them to the rows of a chunk.
 */
@NullMarked
package io.kithdb.engine.path;

import org.jspecify.annotations.NullMarked;
