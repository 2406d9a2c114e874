package io.kithdb.engine.op;

import io.kithdb.engine.kernel.VectorExpr;
import org.jspecify.annotations.Nullable;

/** An operator that may know how many rows it would give each row, without listing them. */
public interface Countable {
  /** Those numbers as integers, or as truths if none is above 1; null if it cannot tell. */
  @Nullable VectorExpr count();
}
