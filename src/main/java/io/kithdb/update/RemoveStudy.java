package io.kithdb.update;

/** Removes a person's study at a university. */
public record RemoveStudy(long personId, long universityId) implements Mutation {}
