/**
 * Sorting and top-k over primitive arrays, for plans and built-in queries alike. Callers reduce
 * their first key to a long, and settle its ties themselves.
 */
@NullMarked
package io.kithdb.engine.sort;

import org.jspecify.annotations.NullMarked;
