package io.kithdb.cypher.logical;

import io.kithdb.cypher.check.Slot;
import io.kithdb.cypher.check.Statement;
import io.kithdb.cypher.check.Type;
import io.kithdb.engine.expr.Expr;
import java.util.ArrayList;
import java.util.List;

/** The variables of a statement while it is planned: its own, and those that planning adds. */
public final class SlotTable {
  private final List<Slot> slots;
  private final Statement statement;

  public SlotTable(Statement checked) {
    this.slots = new ArrayList<>(checked.slots());
    this.statement = checked.with(slots, checked.vocabulary());
  }

  public int size() {
    return slots.size();
  }

  public int add(String name, Type type) {
    slots.add(new Slot(name, type));
    return slots.size() - 1;
  }

  public String name(int slot) {
    return slots.get(slot).name();
  }

  public Type typeOf(Expr expr) {
    return statement.typeOf(expr);
  }

  /** An expression as a plan shows it. */
  public String print(Expr expr) {
    return statement.print(expr);
  }
}
