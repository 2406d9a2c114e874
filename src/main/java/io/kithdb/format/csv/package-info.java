/**
 * Delimited text as people have it: encodings, dialects, numbers and dates. Knows nothing of SNB's
 * tables.
 */
@NullMarked
package io.kithdb.format.csv;

import org.jspecify.annotations.NullMarked;
