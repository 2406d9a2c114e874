/**
 * The relational operators that queries run on: filters, joins, group-bys and rankings over batches
 * of rows. Start at {@link io.kithdb.snb.batch.Batches} and {@link io.kithdb.snb.batch.Batch}.
 *
 * <p>Each step is a tight loop over a whole batch, so a few loops serve every query and are
 * compiled early. Nothing here checks its rows; the exported operators do that for a program's own
 * queries.
 */
@NullMarked
package io.kithdb.snb.batch;

import org.jspecify.annotations.NullMarked;
