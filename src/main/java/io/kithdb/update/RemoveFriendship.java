package io.kithdb.update;

/** DEL 8: removes a friendship, whichever way round the two are named. */
public record RemoveFriendship(long person1Id, long person2Id) implements Update {}
