/**
 * The building blocks of queries, built-in and a program's own: parallel scans, grouping, ranking
 * and traversal. An operator object belongs to one query, and only one thread may change it at a
 * time.
 */
@NullMarked
package io.kithdb.operator;

import org.jspecify.annotations.NullMarked;
