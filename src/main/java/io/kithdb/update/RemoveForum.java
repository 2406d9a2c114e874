package io.kithdb.update;

/** DEL 4: removes a forum, its memberships and all its messages. */
public record RemoveForum(long id) implements Update {}
