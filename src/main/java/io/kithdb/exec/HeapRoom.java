package io.kithdb.exec;

import io.kithdb.graph.KithException;
import java.lang.ref.SoftReference;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The heap that one job of upkeep needs, against what is really free beside the program's own data.
 *
 * <p>The JVM counts garbage as used, so the first measure errs low, and {@link #collect} asks for a
 * collection only when that is not enough. The program may still grow while the job runs. So once
 * the heap is getting full, {@link #check} keeps a margin in softly reachable arrays. The JVM frees
 * those rather than run out of memory, and the job gives up if it cannot get them back.
 */
public final class HeapRoom {
  /** What may look free and not be of use, as a survivor space of the Parallel collector is. */
  public static final long UNSURE_BYTES = Runtime.getRuntime().maxMemory() / 8;

  private static final int MIB = 1 << 20;
  private static final int PIECE_BYTES = 1 << 15;

  /** Some collectors free soft references whenever an allocation has to wait. */
  private static final int TRIES = 3;

  private final long neededBytes;
  private final long marginBytes;
  private volatile long spareBytes;
  private volatile boolean wasFull;
  private boolean collected;
  private boolean isExact;
  private @Nullable SoftReference<List<byte[]>> margin;

  public HeapRoom(long neededBytes) {
    this.neededBytes = neededBytes;
    this.marginBytes =
        Math.min(Runtime.getRuntime().maxMemory() / 32, Math.max(2 * MIB, neededBytes / 8));
    this.spareBytes = free() - neededBytes - marginBytes;
  }

  /** What is surely free beyond the job's needs; not positive if nothing is. */
  public long spareBytes() {
    return wasFull ? 0 : spareBytes - UNSURE_BYTES;
  }

  /** Measures again after a collection. Only the first call does. */
  public synchronized void collect() {
    if (!collected) {
      collected = true;
      WeakReference<Object> witness = new WeakReference<>(new Object());
      System.gc();
      isExact = witness.refersTo(null);
      spareBytes = Math.max(spareBytes, free() - neededBytes - marginBytes);
    }
  }

  public long neededBytes() {
    return neededBytes;
  }

  /**
   * Whether the job may start, if others may still take some bytes. In a JVM that ignores requests
   * to collect, it may always try.
   */
  public synchronized boolean isEnoughBeside(long othersBytes) {
    if (spareBytes < othersBytes) {
      collect();
    }
    return spareBytes >= othersBytes || !isExact;
  }

  /** Whether the job may start after others have ended, by a new measure. */
  public synchronized boolean isEnoughNow() {
    collected = false;
    return isEnoughBeside(0);
  }

  /**
   * Must be called whenever the job has allocated about a megabyte.
   *
   * @throws ExhaustedException if the heap has no room for the margin any more
   */
  public synchronized void check() {
    if (margin == null ? free() > Runtime.getRuntime().maxMemory() / 4 : margin.get() != null) {
      return;
    }
    wasFull = margin != null;
    for (int tries = 0; tries < TRIES; tries++) {
      if (takeMargin()) {
        return;
      }
    }
    throw exhausted();
  }

  /** What a job throws for lack of room. */
  public ExhaustedException exhausted() {
    return new ExhaustedException(
        "the heap of "
            + Runtime.getRuntime().maxMemory() / MIB
            + " MB has no room for the "
            + ((neededBytes + marginBytes) / MIB + 1)
            + " MB that this needs; raise -Xmx, or close old snapshots");
  }

  private boolean takeMargin() {
    SoftReference<List<byte[]>> pieces =
        new SoftReference<>(new ArrayList<>((int) (marginBytes / PIECE_BYTES) + 1));
    margin = pieces;
    for (long taken = 0; taken < marginBytes; taken += PIECE_BYTES) {
      if (!add(new byte[PIECE_BYTES], pieces)) {
        return false;
      }
    }
    return true;
  }

  /** A method of its own, so that the list is not strongly reachable while a piece is allocated. */
  private static boolean add(byte[] piece, SoftReference<List<byte[]>> pieces) {
    List<byte[]> list = pieces.get();
    return list != null && list.add(piece);
  }

  private static long free() {
    Runtime runtime = Runtime.getRuntime();
    return runtime.maxMemory() - runtime.totalMemory() + runtime.freeMemory();
  }

  /** A job of upkeep was not done, since it would have filled the heap. Nothing has changed. */
  public static final class ExhaustedException extends KithException {
    private static final long serialVersionUID = 1L;

    ExhaustedException(String message) {
      super(message, null);
    }
  }
}
