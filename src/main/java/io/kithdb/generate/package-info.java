/** Sample networks in the shape of SNB, made without any download. This is not LDBC's generator. */
@NullMarked
package io.kithdb.generate;

import org.jspecify.annotations.NullMarked;
