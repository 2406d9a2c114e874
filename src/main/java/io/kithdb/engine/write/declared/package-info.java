/**
 * Cypher's writes to the tables that a schema declares. Start at {@link
 * io.kithdb.engine.write.declared.DeclaredWriter}.
 */
@NullMarked
package io.kithdb.engine.write.declared;

import org.jspecify.annotations.NullMarked;
