/**
 * Decodes compressed streams and blocks to their very end, and names the libraries that are
 * optional.
 */
@NullMarked
package io.kithdb.format.compress;

import org.jspecify.annotations.NullMarked;
