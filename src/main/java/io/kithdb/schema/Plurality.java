package io.kithdb.schema;

/**
 * A derived column that holds, for each node, at least the largest number of rows in its list that
 * have one value of a key.
 *
 * @param reversed the same edges as the lists, from their other end
 * @param key of the listed rows; none of them may lack it
 */
public record Plurality(Attribute column, Relation lists, Relation reversed, Attribute key) {}
