package io.kithdb.update;

/** DEL 3: removes a like of a comment. */
public record RemoveCommentLike(long personId, long commentId) implements Update {}
