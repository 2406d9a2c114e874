/** One class for each section of the comparison. */
@NullMarked
package io.kithdb.bench.section;

import org.jspecify.annotations.NullMarked;
