package io.kithdb.format.csv;

import io.kithdb.graph.Workers;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A file that is opened by the first worker to reach it, and closed by the last to leave it. */
public final class SharedFile<S extends BlockSource<B>, B> {
  private final Supplier<S> opener;
  private final BlockReader<S, B> reader;
  private @Nullable S open;
  private boolean started;
  private int readers;
  private volatile boolean failed;

  public SharedFile(Supplier<S> opener, BlockReader<S, B> reader) {
    this.opener = opener;
    this.reader = reader;
  }

  /** Reads files in parallel. Workers start on files of their own, then share those that remain. */
  public static void readAll(List<? extends SharedFile<?, ?>> files, Workers workers) {
    workers.forEach(
        files.size() * workers.parallelism(),
        (worker, task) -> {
          SharedFile<?, ?> file = files.get(task % files.size());
          file.drain(worker);
        });
  }

  private void drain(int worker) {
    S file = join();
    if (file == null) {
      return;
    }
    try {
      for (B block = file.next(null); block != null && !failed; block = file.next(block)) {
        reader.read(worker, file, block);
      }
    } catch (RuntimeException | Error e) {
      failed = true;
      throw e;
    } finally {
      leave(file);
    }
  }

  /** Null if the file is finished. */
  private synchronized @Nullable S join() {
    if (!started) {
      started = true;
      open = opener.get();
    }
    readers += open == null ? 0 : 1;
    return open;
  }

  private synchronized void leave(S file) {
    if (--readers == 0) {
      open = null;
      file.close();
    }
  }

  /** Takes the blocks of a file, in any order and on any worker. */
  @FunctionalInterface
  public interface BlockReader<S, B> {
    void read(int worker, S file, B block);
  }
}
