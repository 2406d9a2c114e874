/** Builds the first version of a graph from a snapshot. */
@NullMarked
package io.kithdb.snb.files.load;

import org.jspecify.annotations.NullMarked;
