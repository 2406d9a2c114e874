/** Lets Neo4j's drivers reach a database. Start at {@link io.kithdb.server.BoltServer}. */
@NullMarked
package io.kithdb.server;

import org.jspecify.annotations.NullMarked;
