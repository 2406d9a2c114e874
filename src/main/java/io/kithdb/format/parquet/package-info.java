/** Reads and writes flat Parquet tables, and knows nothing of SNB. */
@NullMarked
package io.kithdb.format.parquet;

import org.jspecify.annotations.NullMarked;
