/**
 * The reads that a social site needs beyond SNB's: long lists a page at a time, and look-ups. An
 * unknown id matches nothing.
 */
@NullMarked
package io.kithdb.query.site;

import org.jspecify.annotations.NullMarked;
