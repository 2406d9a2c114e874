/**
 * What a graph is made of: its tables, attributes, edges and lists, as descriptors that a {@link
 * io.kithdb.schema.Schema} holds together. Inserts, cascades, the log, checkpoints and plans all
 * read them, and each version has its own.
 *
 * <p>The numbers and names of descriptors are stored in logs and checkpoints, so they never change
 * and are never used again. Their ordinals are not stored.
 */
@NullMarked
package io.kithdb.schema;

import org.jspecify.annotations.NullMarked;
