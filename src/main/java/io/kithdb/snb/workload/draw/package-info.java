/** Parameters for the built-in queries, drawn from a graph. */
@NullMarked
package io.kithdb.snb.workload.draw;

import org.jspecify.annotations.NullMarked;
