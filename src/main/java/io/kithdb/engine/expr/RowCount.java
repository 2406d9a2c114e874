package io.kithdb.engine.expr;

/** The number after SKIP or LIMIT. */
public record RowCount(Expr expr, TextPosition at) {}
