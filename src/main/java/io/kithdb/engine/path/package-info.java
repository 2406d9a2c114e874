/** Searches along paths of variable length. */
@NullMarked
package io.kithdb.engine.path;

import org.jspecify.annotations.NullMarked;
