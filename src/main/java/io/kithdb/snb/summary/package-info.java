/**
 * The summaries that the store keeps of each block of messages for BI 1, 9 and 12, and the scans
 * that read them. Start at {@link io.kithdb.snb.summary.MessageSummary}.
 */
@NullMarked
package io.kithdb.snb.summary;

import org.jspecify.annotations.NullMarked;
