package io.kithdb.engine.op;

import io.kithdb.engine.kernel.VectorExpr;
import java.util.List;

/** An order of rows: by the first key, among equal ones by the second, and so on. */
@SuppressWarnings("ArrayRecordComponent") // Only passed on, and never compared.
public record SortSpec(List<VectorExpr> keys, boolean[] descending) {}
