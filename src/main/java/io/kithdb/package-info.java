/** The database: {@link io.kithdb.Kith} loads or opens one, runs queries and applies updates. */
@NullMarked
package io.kithdb;

import org.jspecify.annotations.NullMarked;
