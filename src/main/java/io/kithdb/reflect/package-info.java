/** Takes the API's records apart and puts them together, for files and the command line. */
@NullMarked
package io.kithdb.reflect;

import org.jspecify.annotations.NullMarked;
