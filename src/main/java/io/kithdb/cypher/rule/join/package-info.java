/** The search for the cheapest way to match a pattern. */
@NullMarked
package io.kithdb.cypher.rule.join;

import org.jspecify.annotations.NullMarked;
