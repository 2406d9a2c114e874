/**
 * Races between two threads, for jcstress. An outcome that a test does not list is a failure. The
 * tests use only the public API.
 */
package io.kithdb.stress;
