/**
 * The structures of a full-text index: immutable segments of compressed postings, and the analysers
 * that cut texts into words. Start at {@link io.kithdb.store.text.TextSegments}. Only {@link
 * io.kithdb.store.text.Analysers}, its filter and the builder of segments need Lucene.
 */
@NullMarked
package io.kithdb.store.text;

import org.jspecify.annotations.NullMarked;
