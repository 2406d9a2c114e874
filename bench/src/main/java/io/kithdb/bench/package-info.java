/** Benchmarks of KithDB, alone and beside DuckDB and Neo4j. */
@NullMarked
package io.kithdb.bench;

import org.jspecify.annotations.NullMarked;
