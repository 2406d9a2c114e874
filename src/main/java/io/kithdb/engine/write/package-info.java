/**
 * What a statement does to the graph. An {@link io.kithdb.engine.write.RowUpdate} is one write for
 * one row, and an {@link io.kithdb.engine.write.ElementWriter} turns it into the changes that the
 * store applies and logs.
 */
@NullMarked
package io.kithdb.engine.write;

import org.jspecify.annotations.NullMarked;
