/**
 * The typed read view of a version with SNB's schema, and that schema as Cypher sees it. Each
 * interface has one implementation, so its calls inline.
 */
@NullMarked
package io.kithdb.snb.view;

import org.jspecify.annotations.NullMarked;
