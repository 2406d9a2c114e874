/** Timing, threads, folders and reports, which every section uses. */
@NullMarked
package io.kithdb.bench.harness;

import org.jspecify.annotations.NullMarked;
