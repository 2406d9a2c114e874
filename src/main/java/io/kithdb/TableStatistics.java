package io.kithdb;

/**
 * The size of one table of nodes or edges, or of the text that they share.
 *
 * @param table its name. "Post" and "Comment" divide the rows of "Message", and have only their own
 *     indexes as bytes
 * @param rows its live rows
 * @param bytes the memory of its columns, indexes and adjacency lists
 */
public record TableStatistics(String table, long rows, long bytes) {}
