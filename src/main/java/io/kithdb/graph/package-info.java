/**
 * The read view that queries see, and the library's exceptions.
 *
 * <p>A node is a dense {@code int} <em>row</em> of its table. Rows mean nothing outside the {@link
 * io.kithdb.graph.Graph} that gave them: results carry external ids. Dates are UTC epoch
 * milliseconds. Every accessor is O(1) unless it says otherwise, and safe for any number of
 * threads. One that returns a list gives an empty one for {@link io.kithdb.graph.Table#NONE}; the
 * others need a live row.
 *
 * <p>Programs implement {@link io.kithdb.graph.Query} and the functional interfaces. The other
 * interfaces are implemented by the database alone.
 */
@NullMarked
package io.kithdb.graph;

import org.jspecify.annotations.NullMarked;
