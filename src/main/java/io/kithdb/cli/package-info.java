/** The {@code kith} command. */
@NullMarked
package io.kithdb.cli;

import org.jspecify.annotations.NullMarked;
