/** A small social site's back end. Start at {@link site.Site}. */
@NullMarked
package site;

import org.jspecify.annotations.NullMarked;
