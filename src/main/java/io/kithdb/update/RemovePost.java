package io.kithdb.update;

/** DEL 6: removes a post and every reply below it. */
public record RemovePost(long id) implements Update {}
