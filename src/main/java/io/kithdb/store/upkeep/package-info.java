/** Compaction, which works from a snapshot while commits go on. */
@NullMarked
package io.kithdb.store.upkeep;

import org.jspecify.annotations.NullMarked;
