/**
 * Every table, attribute, edge and index, stated once. Loading, export, inserts, cascades, the log,
 * checkpoints and statistics all read it. The update records and the read views are its only
 * hand-written mirrors.
 *
 * <p>The numbers and names in these enums are stored in logs and checkpoints, so they never change
 * and are never used again. The order of the constants is not stored.
 */
@NullMarked
package io.kithdb.schema;

import org.jspecify.annotations.NullMarked;
