/** Events for Java Flight Recorder. */
@NullMarked
package io.kithdb.events;

import org.jspecify.annotations.NullMarked;
