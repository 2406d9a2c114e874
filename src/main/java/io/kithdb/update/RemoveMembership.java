package io.kithdb.update;

/** DEL 5: removes a membership. The member's messages stay. */
public record RemoveMembership(long forumId, long personId) implements Update {}
