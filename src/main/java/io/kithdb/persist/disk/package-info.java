/** The one way to the files that KithDB writes, so that a test can fail any step of it. */
@NullMarked
package io.kithdb.persist.disk;

import org.jspecify.annotations.NullMarked;
