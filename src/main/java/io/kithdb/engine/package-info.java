/**
 * What every query runs on, hand-coded or planned: each thread's scratch space and count of work,
 * in {@link io.kithdb.engine.Work}, and the sets and tallies of rows that it lends.
 */
@NullMarked
package io.kithdb.engine;

import org.jspecify.annotations.NullMarked;
