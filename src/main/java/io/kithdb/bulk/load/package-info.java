/**
 * Bulk import of any graph. Files are parsed in parallel into chunks of numbers, the nodes first,
 * and each column is then packed from its chunks.
 */
@NullMarked
package io.kithdb.bulk.load;

import org.jspecify.annotations.NullMarked;
