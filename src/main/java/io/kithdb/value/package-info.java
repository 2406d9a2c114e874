/**
 * The values of Cypher, and the operations on them that need no query: equality, order, arithmetic
 * and time. {@link io.kithdb.value.Kind} lists their Java classes. No value is ever changed.
 */
@NullMarked
package io.kithdb.value;

import org.jspecify.annotations.NullMarked;
