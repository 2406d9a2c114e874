/** The seven Business Intelligence reads that differ in the draft edition of mid-2021. */
@NullMarked
package io.kithdb.query.bi.draft;

import org.jspecify.annotations.NullMarked;
