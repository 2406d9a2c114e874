package io.kithdb.exec;

/**
 * Times the database's work for Java Flight Recorder. Loading an event class starts the recorder's
 * machinery, which takes a good part of a second, so none is loaded until something else has
 * started it. A runtime without the module {@code jdk.jfr} records nothing.
 */
public final class Events {
  private static final boolean AVAILABLE =
      ModuleLayer.boot()
          .findModule("jdk.jfr")
          .filter(Events.class.getModule()::canRead)
          .isPresent();
  private static final Span UNRECORDED = amount -> {};

  private Events() {}

  /** Ends with the number of changes. */
  public static Span beginCommit() {
    return isRecorded() ? RecordedEvents.commit() : UNRECORDED;
  }

  /** Ends with the number of the commit that it holds. */
  public static Span beginCheckpoint() {
    return isRecorded() ? RecordedEvents.checkpoint() : UNRECORDED;
  }

  /** Ends with the number of the commit at which it took effect. */
  public static Span beginCompaction() {
    return isRecorded() ? RecordedEvents.compaction() : UNRECORDED;
  }

  /**
   * Ends with the number of the commit that it read. Its parameters are users' data, and are left
   * out.
   */
  public static Span beginQuery(Class<?> type) {
    return isRecorded() ? RecordedEvents.query(type) : UNRECORDED;
  }

  private static boolean isRecorded() {
    return AVAILABLE && jdk.jfr.FlightRecorder.isInitialized();
  }

  /** A piece of work that has begun. */
  @FunctionalInterface
  public interface Span {
    void end(long amount);
  }
}
