/** The changes that can be applied to a graph, as plain records. */
@NullMarked
package io.kithdb.update;

import org.jspecify.annotations.NullMarked;
