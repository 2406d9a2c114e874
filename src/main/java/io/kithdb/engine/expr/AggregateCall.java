package io.kithdb.engine.expr;

import java.util.List;

/** An aggregate of each group, with the slot of its result. {@code count(*)} has no arguments. */
public record AggregateCall(
    int slot, Aggregator function, boolean distinct, List<Expr> arguments, TextPosition at) {}
