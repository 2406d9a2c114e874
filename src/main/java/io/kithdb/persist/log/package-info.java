/** The write-ahead log: its format, and how it is appended to, replayed and replaced. */
@NullMarked
package io.kithdb.persist.log;

import org.jspecify.annotations.NullMarked;
