/** Writes any graph as files that other graph databases and tools read. */
@NullMarked
package io.kithdb.bulk.export;

import org.jspecify.annotations.NullMarked;
