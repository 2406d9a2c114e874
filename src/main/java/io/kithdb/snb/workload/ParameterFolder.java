package io.kithdb.snb.workload;

import static java.util.Objects.requireNonNull;

import io.kithdb.format.archive.Archive;
import io.kithdb.format.archive.InputOptions;
import io.kithdb.format.archive.Scratch;
import io.kithdb.format.csv.FormatOptions;
import io.kithdb.format.csv.TextInput;
import io.kithdb.graph.DataException;
import io.kithdb.snb.workload.answers.QuerySelection;
import io.kithdb.snb.workload.answers.ScaleFactor;
import io.kithdb.snb.workload.catalog.ParameterFile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The parameter files in or below what a user has named, which may be an archive. LDBC's download
 * for BI holds a folder for each scale factor.
 */
public final class ParameterFolder implements AutoCloseable {
  private static final int MAX_DEPTH = 4;

  private final Scratch scratch;
  private final QuerySelection selection;
  private final Consumer<String> notes;
  private final FormatOptions format;
  private final Path folder;

  /** The scale factor, if it is known, chooses among several folders. */
  public ParameterFolder(
      Path named,
      @Nullable BigDecimal scale,
      QuerySelection selection,
      InputOptions inputOptions,
      Consumer<String> notes) {
    this.scratch = Scratch.open(inputOptions);
    this.selection = selection;
    this.format = inputOptions.format();
    this.notes = note -> notes.accept(scratch.original(note));
    try {
      this.folder = naming(() -> find(named, scale));
    } catch (RuntimeException | Error e) {
      scratch.close();
      throw e;
    }
  }

  /**
   * The workload that was named, or else the one that there are files for, or else the preferred
   * one. Interactive means v2 where the folder has only the files of that.
   */
  public Workload workload(@Nullable Workload named, Workload preferred) {
    boolean v1 = Workload.INTERACTIVE.hasFilesIn(folder, selection);
    boolean v2 = Workload.INTERACTIVE_V2.hasFilesIn(folder, selection);
    Workload interactive = v2 && !v1 ? Workload.INTERACTIVE_V2 : Workload.INTERACTIVE;
    if (named != null) {
      return named == Workload.INTERACTIVE ? interactive : named;
    } else if (!v1 && !v2) {
      return Workload.BI;
    } else if (preferred == Workload.BI && Workload.BI.hasFilesIn(folder, selection)) {
      notes.accept(
          "Taking the BI parameters; the folder also has those for --workload interactive");
      return Workload.BI;
    } else if (v1 && v2) {
      notes.accept(
          "Taking the parameters of Interactive v1; the folder also has those for --workload"
              + " interactive-v2");
    }
    return interactive;
  }

  /** The rows of the selected variants, each of which must have a file. */
  public Map<String, List<ParameterFile.Row>> rows(Workload workload) {
    return naming(() -> workload.parameters(folder, selection, format, notes));
  }

  /** The rows of those selected reads that have a file. */
  public Map<String, List<ParameterFile.Row>> presentRows(Workload workload) {
    return naming(() -> workload.presentParameters(folder, selection, format, notes));
  }

  @Override
  public void close() {
    scratch.close();
  }

  private Path find(Path named, @Nullable BigDecimal scale) {
    Archive archive = Archive.named(named);
    Path top = archive == null ? named : scratch.unpack(archive);
    if (Files.isRegularFile(top)) {
      throw new DataException(
          top.toString(), "found a file, expected a folder of parameter files or an archive");
    }
    List<Path> all = holders(top, 1).isEmpty() ? holders(top, MAX_DEPTH) : List.of(top);
    if (all.isEmpty()) {
      throw new DataException(
          top.toString(),
          "missing the parameter file bi-1.csv or interactive_1_param.txt or interactive-1.parquet,"
              + " and all others");
    }
    List<Path> fitting =
        all.stream().filter(one -> all.size() == 1 || hasScale(one, scale)).toList();
    if (fitting.size() != 1) {
      throw new DataException(
          top.toString(),
          "found several folders of parameter files; choose one by its name or with --sf: "
              + all.stream()
                  .map(one -> top.relativize(one).toString())
                  .collect(Collectors.joining(", ")));
    }
    if (all.size() > 1) {
      notes.accept("Taking the parameters in " + fitting.get(0));
    }
    return fitting.get(0);
  }

  private boolean hasScale(Path holder, @Nullable BigDecimal scale) {
    return scale != null
        && ScaleFactor.inName(scratch.original(holder))
            .filter(found -> found.compareTo(scale) == 0)
            .isPresent();
  }

  private static List<Path> holders(Path top, int depth) {
    try (Stream<Path> files = Files.walk(top, depth, FileVisitOption.FOLLOW_LINKS)) {
      return files
          .filter(file -> !file.equals(top) && ParameterFile.isNamedAsOne(file))
          .map(file -> file.resolveSibling(""))
          .distinct()
          .sorted()
          .toList();
    } catch (IOException e) {
      throw new DataException(top.toString(), TextInput.explain(e), e);
    } catch (UncheckedIOException e) {
      throw new DataException(top.toString(), TextInput.explain(requireNonNull(e.getCause())), e);
    }
  }

  private <T> T naming(Supplier<T> step) {
    try {
      return step.get();
    } catch (DataException e) {
      throw scratch.original(e);
    }
  }
}
