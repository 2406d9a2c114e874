/**
 * The schema as the property graph that Cypher sees: labels, relationship types and properties, and
 * the columns and lists that hold them.
 */
@NullMarked
package io.kithdb.engine.model;

import org.jspecify.annotations.NullMarked;
