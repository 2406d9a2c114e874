package io.kithdb.update;

/**
 * Anything that a database can apply: one of SNB's {@link Update}s, an {@link Edit}, or one of the
 * records that add or remove a single edge. All are immutable, and name nodes by external id.
 *
 * <p>Adding an edge is refused if it exists or an end does not, and removing one that is absent
 * does nothing. Later releases add more kinds, so this interface is not sealed, but a database
 * refuses any class that is not the library's own with {@link IllegalArgumentException}.
 */
public interface Mutation {}
