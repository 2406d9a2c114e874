package io.kithdb.update;

/**
 * DEL 1: removes a person, their edges, their messages with all replies below, and the walls and
 * albums that they moderate. Their groups stay, without a moderator.
 */
public record RemovePerson(long id) implements Update {}
