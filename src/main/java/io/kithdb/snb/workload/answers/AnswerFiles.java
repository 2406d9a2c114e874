package io.kithdb.snb.workload.answers;

import static java.util.Objects.requireNonNull;

import io.kithdb.format.archive.Archive;
import io.kithdb.format.archive.InputOptions;
import io.kithdb.format.archive.Scratch;
import io.kithdb.format.csv.TextInput;
import io.kithdb.graph.DataException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/**
 * The files of answers in what a user has named: a file, a folder, an archive, or an entry of an
 * archive, as in {@code answers.tar.zst/results.csv}. LDBC's archive for BI has timings beside its
 * results, and that for Interactive has a file for each scale factor.
 */
public final class AnswerFiles implements AutoCloseable {
  private static final int MAX_DEPTH = 6;
  private static final int MOST_LISTED = 12;

  /** A file is one of answers if any of so many lines at its top is an answer. */
  private static final int SAMPLED_LINES = 8;

  private final Scratch scratch;
  private final Consumer<String> notes;
  private final Path top;
  private final List<Path> files;

  /** Unpacks what needs it. Throws {@link DataException} if there is no file of answers. */
  public AnswerFiles(Path named, InputOptions inputOptions, Consumer<String> notes) {
    this.scratch = Scratch.open(inputOptions);
    this.notes = notes;
    try {
      this.top = naming(() -> locate(named));
      this.files = naming(() -> Files.isDirectory(top) ? search(top) : List.of(top));
    } catch (RuntimeException | Error e) {
      scratch.close();
      throw e;
    }
  }

  /** Whether there are several files, of which a scale factor could choose one. */
  public boolean needsScale() {
    return files.size() > 1 && files.stream().anyMatch(file -> scaleOf(file).isPresent());
  }

  /** The only file, or else the only one that is named for a scale factor. */
  public Path choose(@Nullable BigDecimal scale) {
    List<Path> fitting =
        files.stream().filter(file -> files.size() == 1 || hasScale(file, scale)).toList();
    if (fitting.size() != 1) {
      throw new DataException(
          scratch.original(top).toString(),
          "found "
              + files.size()
              + " files of answers"
              + (scale != null && needsScale()
                  ? ", " + fitting.size() + " of them for SF" + scale.toPlainString()
                  : "")
              + ": "
              + list(files)
              + "; choose one "
              + (needsScale() ? "with --sf, or " : "")
              + "by its path, such as "
              + scratch.original(files.get(0)));
    }
    Path file = fitting.get(0);
    if (!file.equals(top)) {
      note("Taking the answers in " + file);
    }
    if (scale != null && !hasScale(file, scale)) {
      scaleOf(file)
          .ifPresent(
              own ->
                  note(
                      file
                          + " is named for SF"
                          + own.toPlainString()
                          + ", and the data for SF"
                          + scale.toPlainString()));
    }
    return file;
  }

  /** Passes a note on, with each unpacked file named by its archive. */
  public void note(String text) {
    notes.accept(scratch.original(text));
  }

  /** Does a step whose failure must name each unpacked file by its archive. */
  public <T> T naming(Supplier<T> step) {
    try {
      return step.get();
    } catch (DataException e) {
      throw scratch.original(e);
    }
  }

  @Override
  public void close() {
    scratch.close();
  }

  private Path locate(Path named) {
    for (Path outer = named; outer != null; outer = outer.getParent()) {
      Archive archive = Archive.named(outer);
      if (archive != null) {
        Path entry = scratch.unpack(archive).resolve(outer.relativize(named).toString());
        if (Files.exists(entry)) {
          return entry;
        }
        break;
      } else if (Files.exists(named)) {
        return named;
      }
    }
    throw new DataException(named.toString(), "there is no such file");
  }

  /** A single file is taken whatever it holds, so that reading it says what is wrong with it. */
  private List<Path> search(Path folder) {
    List<Path> all;
    try (Stream<Path> paths = Files.walk(folder, MAX_DEPTH, FileVisitOption.FOLLOW_LINKS)) {
      all = paths.filter(path -> Files.isRegularFile(path) && !isHidden(path)).sorted().toList();
    } catch (IOException e) {
      throw new DataException(folder.toString(), TextInput.explain(e), e);
    } catch (UncheckedIOException e) {
      throw new DataException(
          folder.toString(), TextInput.explain(requireNonNull(e.getCause())), e);
    }
    List<Path> found = all.stream().filter(file -> all.size() == 1 || holdsAnswers(file)).toList();
    if (found.isEmpty()) {
      throw new DataException(
          folder.toString(),
          "found no BI result file or Interactive validation file"
              + (all.isEmpty() ? "" : " among " + list(all)));
    }
    return found;
  }

  private boolean isHidden(Path file) {
    return StreamSupport.stream(top.relativize(file).spliterator(), false)
        .anyMatch(name -> name.toString().startsWith("."));
  }

  private static boolean holdsAnswers(Path file) {
    try (ExpectedLines lines = new ExpectedLines(file, title -> {})) {
      return Stream.generate(lines::next)
          .limit(SAMPLED_LINES)
          .anyMatch(line -> line != null && AnswerLine.isAnswer(line));
    } catch (DataException ofAnotherKind) {
      return false;
    }
  }

  private boolean hasScale(Path file, @Nullable BigDecimal scale) {
    return scale != null && scaleOf(file).filter(own -> own.compareTo(scale) == 0).isPresent();
  }

  /** Only names below the top count, since an archive is named for the range that it covers. */
  private Optional<BigDecimal> scaleOf(Path file) {
    return ScaleFactor.inName(
        file.equals(top) ? String.valueOf(file.getFileName()) : top.relativize(file).toString());
  }

  private String list(List<Path> paths) {
    return paths.stream()
            .limit(MOST_LISTED)
            .map(path -> top.relativize(path).toString())
            .collect(Collectors.joining(", "))
        + (paths.size() > MOST_LISTED ? " and " + (paths.size() - MOST_LISTED) + " more" : "");
  }
}
