package io.kithdb.engine.write;

/** Some compiled {@link RowUpdate}s. It keeps no state, so runs share it. */
@FunctionalInterface
public interface UpdateAction {
  /**
   * Writes for the row in the writer's frame.
   *
   * @throws CypherException if an update does not apply to its values
   */
  void run(RowEditor writer);
}
