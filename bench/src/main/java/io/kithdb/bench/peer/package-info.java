/** The other engines: DuckDB, LadybugDB and Neo4j. */
@NullMarked
package io.kithdb.bench.peer;

import org.jspecify.annotations.NullMarked;
