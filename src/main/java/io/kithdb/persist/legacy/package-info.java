/** Reads the checkpoints and logged updates of format 1. */
@NullMarked
package io.kithdb.persist.legacy;

import org.jspecify.annotations.NullMarked;
