package io.kithdb.snb.workload;

import io.kithdb.format.csv.FormatOptions;
import io.kithdb.graph.DataException;
import io.kithdb.snb.workload.answers.QuerySelection;
import io.kithdb.snb.workload.catalog.Catalog;
import io.kithdb.snb.workload.catalog.ParameterFile;
import io.kithdb.snb.workload.catalog.QueryType;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** One of SNB's workloads, as a folder of parameter files describes it. */
public enum Workload {
  BI(Catalog.BI_VARIANTS.stream().map(variant -> "bi-" + variant).toList()),
  INTERACTIVE(Catalog.COMPLEX_READS),
  INTERACTIVE_V2(Catalog.V2_VARIANTS);

  @SuppressWarnings("ImmutableEnumChecker") // The list cannot be changed.
  private final List<String> variants;

  Workload(List<String> variants) {
    this.variants = variants;
  }

  /** The names of the reads that have a parameter file, in the official order. */
  public List<String> variants() {
    return variants;
  }

  /** Whether a folder has a file for any of the selected reads. */
  public boolean hasFilesIn(Path folder, QuerySelection selection) {
    return selected(selection).stream().anyMatch(variant -> ParameterFile.exists(folder, variant));
  }

  /** Reads the selected variants' files, each of which must exist. */
  public Map<String, List<ParameterFile.Row>> parameters(
      Path folder, QuerySelection selection, FormatOptions format, Consumer<String> notes) {
    noteIdleNames(variants, selection, notes);
    return read(folder, selected(selection), format, notes);
  }

  /**
   * Reads the files that a folder has for the selected reads, and names the official ones that it
   * lacks. For BI that includes files without a letter or of the draft edition, as bi-8-draft.csv.
   */
  Map<String, List<ParameterFile.Row>> presentParameters(
      Path folder, QuerySelection selection, FormatOptions format, Consumer<String> notes) {
    List<String> missing =
        selected(selection).stream().filter(name -> !ParameterFile.exists(folder, name)).toList();
    Stream<String> others =
        Catalog.ALL.stream()
            .map(QueryType::name)
            .filter(name -> this == BI && name.startsWith("bi-"));
    List<String> present =
        Stream.concat(variants.stream(), others)
            .distinct()
            .filter(name -> selection.includes(name) && ParameterFile.exists(folder, name))
            .sorted(Comparator.comparing((String name) -> Catalog.ALL.indexOf(Catalog.find(name))))
            .toList();
    if (!present.isEmpty() && !missing.isEmpty()) {
      notes.accept(folder + " has no files for " + String.join(", ", missing));
    }
    noteIdleNames(Stream.concat(variants.stream(), present.stream()).toList(), selection, notes);
    return read(folder, present, format, notes);
  }

  private void noteIdleNames(
      List<String> offered, QuerySelection selection, Consumer<String> notes) {
    List<String> reads = new ArrayList<>(offered);
    if (this != BI) {
      reads.addAll(OperationNames.SHORT_READS);
    }
    selection.noteIdleNames(reads, "the " + this + " workload", notes);
  }

  private List<String> selected(QuerySelection selection) {
    return variants.stream().filter(selection::includes).toList();
  }

  /**
   * Reads the files of some variants. LDBC's generators write an empty file where a small data set
   * has no fitting values, so such a variant is left out, with a note.
   */
  private static Map<String, List<ParameterFile.Row>> read(
      Path folder, List<String> variants, FormatOptions format, Consumer<String> notes) {
    Map<String, List<ParameterFile.Row>> files = new LinkedHashMap<>();
    for (String variant : variants) {
      List<ParameterFile.Row> rows = ParameterFile.rows(folder, variant, format, notes);
      if (rows.isEmpty()) {
        notes.accept(
            ParameterFile.find(folder, variant) + " has no rows, so " + variant + " is left out");
      } else {
        files.put(variant, rows);
      }
    }
    if (variants.isEmpty()) {
      throw new DataException(
          folder.toString(),
          "found no parameter files for the queries that were asked for; only bi-1 to bi-20 and"
              + " ic-1 to ic-14 have any, and short reads run only after one of the latter");
    } else if (files.isEmpty()) {
      throw new DataException(
          folder.toString(), "found no rows of parameters for the queries that were asked for");
    }
    return files;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
