/**
 * SNB's schema, stated once in {@link io.kithdb.snb.schema.SnbSchema}. Its descriptors are
 * constants, which the files and the built-in queries name. The update records and the read views
 * are its only hand-written mirrors.
 */
@NullMarked
package io.kithdb.snb.schema;

import org.jspecify.annotations.NullMarked;
