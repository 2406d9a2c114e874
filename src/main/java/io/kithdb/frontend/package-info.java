/**
 * What the command line, the shell and the explorer share: how parameters are read, how values and
 * rows are written, and which words complete a text.
 */
@NullMarked
package io.kithdb.frontend;

import org.jspecify.annotations.NullMarked;
