/** Primitive storage structures that know nothing of the SNB schema. */
@NullMarked
package io.kithdb.column;

import org.jspecify.annotations.NullMarked;
