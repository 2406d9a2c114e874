/**
 * The Business Intelligence reads of SNB, in the final edition. An unknown id or name matches
 * nothing, as in SQL. A date means 00:00 UTC of that day.
 */
@NullMarked
package io.kithdb.query.bi;

import org.jspecify.annotations.NullMarked;
