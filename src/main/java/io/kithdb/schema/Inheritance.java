package io.kithdb.schema;

/**
 * A column that repeats a value of another node, so that queries need not go there.
 *
 * @param heir the column. Where the key is none, a row has its own value, or for a derived key
 *     itself
 * @param via the key that names the other node
 * @param source that node's attribute
 */
public record Inheritance(Attribute heir, Attribute via, Attribute source) {}
