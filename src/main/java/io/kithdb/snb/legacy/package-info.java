/**
 * What databases of formats 1 and 2 leave unsaid: their schema, which is SNB's, and the checkpoints
 * and logged updates of format 1.
 */
@NullMarked
package io.kithdb.snb.legacy;

import org.jspecify.annotations.NullMarked;
