/** What a statement can call for rows. */
@NullMarked
package io.kithdb.engine.procedure;

import org.jspecify.annotations.NullMarked;
