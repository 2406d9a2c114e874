/** This build and the released one, loaded side by side in one JVM. */
@NullMarked
package io.kithdb.bench.release;

import org.jspecify.annotations.NullMarked;
