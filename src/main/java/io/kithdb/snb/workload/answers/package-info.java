/** SNB's files of answers, read, written and compared, and the engine that gives the answers. */
@NullMarked
package io.kithdb.snb.workload.answers;

import org.jspecify.annotations.NullMarked;
