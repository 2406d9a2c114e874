package io.kithdb.cypher.write;

import io.kithdb.cypher.logical.Slots;
import io.kithdb.engine.vector.Chunk;
import io.kithdb.engine.vector.Vector;
import io.kithdb.engine.write.Rebinding;
import io.kithdb.graph.CypherException;
import io.kithdb.graph.KithException;
import io.kithdb.value.Entity;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The variables of a step's rows that later steps need. */
final class StepSlots {
  private final int[] kept;
  private final int[] made;
  private final int[] all;

  /** Those among the wanted ones that are bound before the step, or by it. */
  StepSlots(BitSet bound, BitSet own, BitSet wanted) {
    this.kept = Slots.common(bound, wanted).stream().toArray();
    this.made = Slots.common(Slots.without(own, bound), wanted).stream().toArray();
    this.all = IntStream.concat(IntStream.of(kept), IntStream.of(made)).toArray();
  }

  /** Those that its input has. */
  int[] kept() {
    return kept;
  }

  /** Those that it binds. */
  int[] made() {
    return made;
  }

  /** The kept ones, and then the others. */
  int[] all() {
    return all;
  }

  static Vector[] columns(Chunk rows, int[] slots) {
    Vector[] columns = new Vector[slots.length];
    for (int i = 0; i < slots.length; i++) {
      columns[i] = rows.column(slots[i]);
    }
    return columns;
  }

  /** Puts one row of some columns into an array of variables. */
  static void load(int[] slots, Vector[] columns, int row, @Nullable Object[] variables) {
    for (int i = 0; i < slots.length; i++) {
      variables[slots[i]] = columns[i].get(row);
    }
  }

  /** Some rows with each node and relationship in some variables replaced. */
  static Chunk rebind(Chunk rows, int[] slots, UnaryOperator<Entity> replacement) {
    Vector[] columns = columns(rows, slots);
    Arrays.setAll(columns, i -> Rebinding.map(columns[i], replacement));
    return Chunk.of(slots, columns, rows.size);
  }

  /**
   * A failure in one of some rows, with the record of LOAD CSV that it came from, if a slot has
   * that.
   */
  static CypherException inRecord(CypherException failure, Chunk rows, int row, int line) {
    if (line >= 0 && rows.column(line).get(row) instanceof Long number) {
      failure.addSuppressed(
          new KithException("this happened for record " + number + " of the file", null));
    }
    return failure;
  }
}
