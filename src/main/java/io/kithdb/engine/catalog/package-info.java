/**
 * The procedures and functions that a text can name. Start at {@link
 * io.kithdb.engine.catalog.BuiltInProcedures}.
 */
@NullMarked
package io.kithdb.engine.catalog;

import org.jspecify.annotations.NullMarked;
