package io.kithdb.update;

/** DEL 7: removes a comment and every reply below it. */
public record RemoveComment(long id) implements Update {}
