/** The rows, windows and lists of a version, under the interfaces that queries know. */
@NullMarked
package io.kithdb.store.view;

import org.jspecify.annotations.NullMarked;
