/**
 * The logical plan: an immutable tree of operators, the translation of a checked statement into
 * one, and what can be known of each of its nodes. {@link io.kithdb.cypher.logical.Facts} flow up
 * from the inputs, and {@link io.kithdb.cypher.logical.Demand} flows down from the result.
 */
@NullMarked
package io.kithdb.cypher.logical;

import org.jspecify.annotations.NullMarked;
