/** Answers the built-in reads from Cypher texts that follow LDBC's names and conventions. */
@NullMarked
package io.kithdb.snb.workload.texts;

import org.jspecify.annotations.NullMarked;
