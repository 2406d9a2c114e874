/** Unpacks tar and zip archives into a scratch folder. */
@NullMarked
package io.kithdb.format.archive;

import org.jspecify.annotations.NullMarked;
