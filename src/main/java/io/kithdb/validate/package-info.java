/** Checks a database against SNB's official result and validation files. */
@NullMarked
package io.kithdb.validate;

import org.jspecify.annotations.NullMarked;
