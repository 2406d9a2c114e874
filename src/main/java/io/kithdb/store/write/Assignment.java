package io.kithdb.store.write;

import org.roaringbitmap.RoaringBitmap;

/** One new value for some rows of a column: a string for a column of strings, or else a number. */
record Assignment(RoaringBitmap rows, long number, String string) {}
