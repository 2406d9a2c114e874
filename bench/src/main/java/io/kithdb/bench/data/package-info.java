/** The data sets, parameters, texts and changes that are measured. */
@NullMarked
package io.kithdb.bench.data;

import org.jspecify.annotations.NullMarked;
