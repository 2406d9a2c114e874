/** The benchmarks that JMH runs. */
@NullMarked
package io.kithdb.bench.jmh;

import org.jspecify.annotations.NullMarked;
