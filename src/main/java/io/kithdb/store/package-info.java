/** One committed state of the graph, as the schema's tables and relations over paged columns. */
@NullMarked
package io.kithdb.store;

import org.jspecify.annotations.NullMarked;
