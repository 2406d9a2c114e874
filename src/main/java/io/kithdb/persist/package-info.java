/** Durability: a checkpoint of the columns, and a log of the commits since. */
@NullMarked
package io.kithdb.persist;

import org.jspecify.annotations.NullMarked;
