package io.kithdb.update;

/** Adds that a person studied at a university. */
public record AddStudy(long personId, long universityId, int classYear) implements Mutation {}
