/** What the values of the built-in schema must satisfy, whether an update or Cypher gives them. */
@NullMarked
package io.kithdb.limits;

import org.jspecify.annotations.NullMarked;
