/** The tables and columns of SNB's files, as they follow from the schema. */
@NullMarked
package io.kithdb.snb.files;

import org.jspecify.annotations.NullMarked;
