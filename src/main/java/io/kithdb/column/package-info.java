/**
 * Paged storage structures that know nothing of the SNB schema.
 *
 * <p>Each is immutable. A change makes a new version that shares every page it did not touch, so
 * readers never lock, an old version costs the same to read as ever, and dropping a version undoes
 * it. One liberty keeps appends cheap: a new version may write into the unused end of a shared
 * array, where no older version looks. So there is one rule for writers: <b>of the versions that
 * will be read again, only the newest may be changed</b>, by one thread at a time.
 */
@NullMarked
package io.kithdb.column;

import org.jspecify.annotations.NullMarked;
