package io.kithdb.update;

/** Removes a person's interest in a tag. */
public record RemoveInterest(long personId, long tagId) implements Mutation {}
