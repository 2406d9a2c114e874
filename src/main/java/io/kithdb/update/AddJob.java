package io.kithdb.update;

/** Adds that a person has worked at a company since a year. */
public record AddJob(long personId, long companyId, int workFrom) implements Mutation {}
