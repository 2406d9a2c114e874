/**
 * Algorithms on a whole graph, as procedures. Start at {@link io.kithdb.engine.algo.Algorithm};
 * {@link io.kithdb.engine.algo.PageRank} is a short example.
 */
@NullMarked
package io.kithdb.engine.algo;

import org.jspecify.annotations.NullMarked;
