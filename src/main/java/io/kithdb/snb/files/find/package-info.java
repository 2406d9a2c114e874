/** Recognises the files of a data set in a folder. */
@NullMarked
package io.kithdb.snb.files.find;

import org.jspecify.annotations.NullMarked;
