/** SNB's files, in every layout, to columns and updates and back. */
@NullMarked
package io.kithdb.load;

import org.jspecify.annotations.NullMarked;
