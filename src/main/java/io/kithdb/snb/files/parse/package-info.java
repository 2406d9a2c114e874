/** Parses the tables of a snapshot or a batch into chunks of columns, in parallel. */
@NullMarked
package io.kithdb.snb.files.parse;

import org.jspecify.annotations.NullMarked;
