package io.kithdb.update;

/** Takes a tag from a forum. */
public record RemoveForumTag(long forumId, long tagId) implements Mutation {}
