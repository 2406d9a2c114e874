/** The official BI and Interactive runs, and their scores. */
@NullMarked
package io.kithdb.snb.workload;

import org.jspecify.annotations.NullMarked;
