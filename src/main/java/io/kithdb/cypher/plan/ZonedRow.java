package io.kithdb.cypher.plan;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What {@code Row.as} gives the command line: the values of a row, in which every datetime keeps
 * its zone.
 */
public record ZonedRow(List<@Nullable Object> values) {}
