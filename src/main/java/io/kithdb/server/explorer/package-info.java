/**
 * The server behind {@code kith explore}: a page, and the calls by which it asks a database. The
 * page is in this package's resources.
 */
@NullMarked
package io.kithdb.server.explorer;

import org.jspecify.annotations.NullMarked;
