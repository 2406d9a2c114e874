/** The operators that find nodes and follow single relationships. */
@NullMarked
package io.kithdb.engine.match;

import org.jspecify.annotations.NullMarked;
