package io.kithdb.update;

/** Removes a person's job at a company. */
public record RemoveJob(long personId, long companyId) implements Mutation {}
