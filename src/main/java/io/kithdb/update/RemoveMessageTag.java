package io.kithdb.update;

/** Takes a tag from a post or a comment. */
public record RemoveMessageTag(long messageId, long tagId) implements Mutation {}
