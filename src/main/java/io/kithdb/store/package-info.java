/** The SNB schema over columns: versions, their read view, the writer and compaction. */
@NullMarked
package io.kithdb.store;

import org.jspecify.annotations.NullMarked;
