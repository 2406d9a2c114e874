package io.kithdb.update;

/** DEL 2: removes a like of a post. */
public record RemovePostLike(long personId, long postId) implements Update {}
