package io.kithdb.update;

/** Gives a post or a comment a tag. */
public record AddMessageTag(long messageId, long tagId) implements Mutation {}
