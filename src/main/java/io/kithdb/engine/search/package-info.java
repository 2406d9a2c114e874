/**
 * Searches a full-text index. Start at {@link io.kithdb.engine.search.FullTextSearch}. Lucene
 * parses a search; the cursors that answer it read the segments of {@code store.text}.
 */
@NullMarked
package io.kithdb.engine.search;

import org.jspecify.annotations.NullMarked;
