/** Regular expressions as automata, which match in one pass over the bytes of a text. */
@NullMarked
package io.kithdb.engine.regex;

import org.jspecify.annotations.NullMarked;
