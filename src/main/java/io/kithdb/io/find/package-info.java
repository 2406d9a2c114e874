/** Recognises the files of a data set in a folder. */
@NullMarked
package io.kithdb.io.find;

import org.jspecify.annotations.NullMarked;
