package io.kithdb.update;

/** Gives a person an interest in a tag. */
public record AddInterest(long personId, long tagId) implements Mutation {}
