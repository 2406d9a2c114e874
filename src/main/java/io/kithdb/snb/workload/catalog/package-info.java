/**
 * The built-in queries by name, with their parameters and results as text, for the command line,
 * the validator and the benchmarks.
 */
@NullMarked
package io.kithdb.snb.workload.catalog;

import org.jspecify.annotations.NullMarked;
