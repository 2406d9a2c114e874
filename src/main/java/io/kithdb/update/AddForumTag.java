package io.kithdb.update;

/** Gives a forum a tag. */
public record AddForumTag(long forumId, long tagId) implements Mutation {}
