package io.kithdb.snb.workload.answers;

/** A row that differs from a file's, counted from 1; or, as row 0, a line that could not be run. */
public record Mismatch(
    long line, String query, String parameters, int row, String expected, String actual) {}
