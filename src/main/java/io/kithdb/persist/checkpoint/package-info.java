/** The checkpoint: one version of the graph, as a file of checksummed sections. */
@NullMarked
package io.kithdb.persist.checkpoint;

import org.jspecify.annotations.NullMarked;
