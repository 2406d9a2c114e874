package io.kithdb.engine.procedure;

import io.kithdb.engine.expr.Callee;
import io.kithdb.value.TypeSet;

/** A function that a program has registered. Its signature has one output, which is its value. */
public interface UserFunction extends Callee {
  ProcedureSignature signature();

  @Override
  default String name() {
    return signature().name();
  }

  @Override
  default TypeSet resultType() {
    return signature().outputs().get(0).type();
  }
}
