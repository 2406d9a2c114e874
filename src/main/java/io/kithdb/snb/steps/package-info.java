/**
 * Operators that know the shape of the social network: searches over friendships, the ways to price
 * one, and the joins that several queries share. They run on {@link io.kithdb.snb.batch}, and take
 * the rows that they are given on trust. {@link io.kithdb.snb.steps.SharedSteps} opens the BI
 * queries' own steps to shards.
 */
@NullMarked
package io.kithdb.snb.steps;

import org.jspecify.annotations.NullMarked;
