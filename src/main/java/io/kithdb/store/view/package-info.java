/** The typed read view of a version. Each interface has one implementation, so its calls inline. */
@NullMarked
package io.kithdb.store.view;

import org.jspecify.annotations.NullMarked;
