package io.kithdb.query.site;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Optional;

/**
 * Some consecutive rows of a list.
 *
 * @param next the cursor for {@link PagedQuery#after}, made of letters, digits, "-" and "_"; empty
 *     on the last page
 * @param <T> a row
 */
public record Page<T>(List<T> rows, Optional<String> next) {
  /** Copies the list. */
  public Page {
    rows = List.copyOf(rows);
    requireNonNull(next, "next");
  }
}
