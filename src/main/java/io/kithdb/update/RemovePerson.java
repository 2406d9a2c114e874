package io.kithdb.update;

/**
 * DEL 1: removes a person, their edges, their messages with all replies below, and the forums they
 * moderate whose title starts with "Wall " or "Album ". Their other forums stay, without a
 * moderator.
 */
public record RemovePerson(long id) implements Update {}
