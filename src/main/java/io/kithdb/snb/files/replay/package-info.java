/** Reads the batches or update streams that follow a snapshot, as changes. */
@NullMarked
package io.kithdb.snb.files.replay;

import org.jspecify.annotations.NullMarked;
