/**
 * The writer. A transaction checks each change and only gathers it; one step then builds the next
 * version from all that was gathered. A refusal therefore comes before any work on the graph, and
 * there is never anything to roll back.
 */
@NullMarked
package io.kithdb.store.write;

import org.jspecify.annotations.NullMarked;
