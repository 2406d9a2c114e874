/**
 * The short and complex reads of SNB Interactive v1. An unknown id or name matches nothing, as in
 * SQL. A date means 00:00 UTC of that day.
 */
@NullMarked
package io.kithdb.query.interactive;

import org.jspecify.annotations.NullMarked;
