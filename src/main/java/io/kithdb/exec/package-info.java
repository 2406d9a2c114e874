/** The database's threads, the parallel jobs that run on them, and Flight Recorder's events. */
@NullMarked
package io.kithdb.exec;

import org.jspecify.annotations.NullMarked;
