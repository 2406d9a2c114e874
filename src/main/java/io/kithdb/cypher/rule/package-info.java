/**
 * The rewrites of a logical plan, one class each. {@link io.kithdb.cypher.rule.Rules} lists them.
 */
@NullMarked
package io.kithdb.cypher.rule;

import org.jspecify.annotations.NullMarked;
