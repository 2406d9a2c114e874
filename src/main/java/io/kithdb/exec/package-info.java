/** The database's threads, and the parallel jobs that run on them. */
@NullMarked
package io.kithdb.exec;

import org.jspecify.annotations.NullMarked;
