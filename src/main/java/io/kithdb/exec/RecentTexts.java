package io.kithdb.exec;

import it.unimi.dsi.fastutil.objects.Object2ObjectLinkedOpenHashMap;
import java.util.function.Function;

/** What was made of the texts that were last asked for, except very long ones. Thread-safe. */
public final class RecentTexts<T> {
  private static final int MAX_TEXTS = 256;
  private static final int MAX_KEPT_CHARACTERS = 1 << 14;

  private final Function<String, T> maker;

  /** The least recent first. */
  private final Object2ObjectLinkedOpenHashMap<String, T> kept =
      new Object2ObjectLinkedOpenHashMap<>();

  /** The function runs without a lock, so a race may call it twice for one text. */
  public RecentTexts(Function<String, T> maker) {
    this.maker = maker;
  }

  public T get(String text) {
    T made;
    synchronized (kept) {
      made = kept.getAndMoveToLast(text);
    }
    if (made == null) {
      made = maker.apply(text);
      synchronized (kept) {
        if (text.length() <= MAX_KEPT_CHARACTERS) {
          kept.put(text, made);
        }
        if (kept.size() > MAX_TEXTS) {
          kept.removeFirst();
        }
      }
    }
    return made;
  }
}
