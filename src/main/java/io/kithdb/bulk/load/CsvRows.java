package io.kithdb.bulk.load;

import static java.util.Objects.requireNonNull;

import io.kithdb.engine.catalog.Extensions;
import io.kithdb.engine.model.StoredGraph;
import io.kithdb.engine.procedure.Invocation;
import io.kithdb.engine.procedure.Procedure;
import io.kithdb.engine.procedure.ProcedureSignature;
import io.kithdb.format.csv.CsvFile;
import io.kithdb.format.csv.RecordCursor;
import io.kithdb.format.csv.Records;
import io.kithdb.graph.DataException;
import io.kithdb.value.Kind;
import io.kithdb.value.ListValue;
import io.kithdb.value.MapValue;
import io.kithdb.value.TypeSet;
import io.kithdb.value.ValueException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * LOAD CSV. It gives each record as a list, or as a map by the first record's names, with its
 * number and its file. It holds one block of the file at a time.
 */
public record CsvRows(boolean hasHeaders, char separator) implements Procedure {
  private static final ProcedureSignature OF_LISTS =
      signature(ProcedureSignature.listOf(Kind.STRING));
  private static final ProcedureSignature OF_MAPS = signature(TypeSet.of(Kind.MAP));

  private static ProcedureSignature signature(TypeSet row) {
    return ProcedureSignature.of("LOAD CSV", "")
        .argument("url", TypeSet.of(Kind.STRING))
        .output("row", row)
        .output("linenumber", Kind.INTEGER)
        .output("file", Kind.STRING);
  }

  @Override
  public ProcedureSignature signature() {
    return hasHeaders ? OF_MAPS : OF_LISTS;
  }

  /** Enough that a plan does not repeat a scan for each row. */
  @Override
  public double estimateRows(StoredGraph graph) {
    return 10_000;
  }

  /** A file may change, and may be too large to keep. */
  @Override
  public boolean isDeterministic() {
    return false;
  }

  @Override
  public void call(Invocation call) {
    Path folder = Extensions.of(call.graph()).csvFolder();
    if (folder == null) {
      throw new ValueException(
          "LOAD CSV may read no files here; name their folder with KithBuilder.loadCsvFolder"
              + ", or for a server with its own loadCsvFolder or --csv-folder");
    }
    Path file = new ConfinedFolder(folder).resolve((String) requireNonNull(call.argument(0)));
    try (RecordCursor records =
        new RecordCursor(
            file, new CsvFile.Shape(1, any -> false, false, new LiteralFile(separator)))) {
      read(records, file.toString(), call);
    } catch (DataException e) {
      throw new ValueException(String.valueOf(e.getMessage()), e);
    }
  }

  private void read(RecordCursor records, String file, Invocation call) {
    List<String> names =
        hasHeaders && records.next()
            ? Stream.of(fields(records.current())).map(name -> Objects.toString(name, "")).toList()
            : List.of();
    boolean isWanted = true;
    for (long number = hasHeaders ? 2 : 1; isWanted && records.next(); number++) {
      @Nullable Object[] fields = fields(records.current());
      isWanted =
          call.emitRow(hasHeaders ? map(names, fields) : ListValue.wrap(fields), number, file);
    }
  }

  private static @Nullable Object[] fields(Records record) {
    @Nullable Object[] fields = new Object[record.size()];
    for (int i = 0; i < fields.length; i++) {
      fields[i] = record.isMissing(i) ? null : record.text(i);
    }
    return fields;
  }

  private static MapValue map(List<String> names, @Nullable Object[] fields) {
    Map<String, @Nullable Object> row = new LinkedHashMap<>();
    for (int i = 0; i < names.size(); i++) {
      row.put(names.get(i), i < fields.length ? fields[i] : null);
    }
    return new MapValue(row);
  }

  private record LiteralFile(char literalSeparator) implements CsvFile.Context {}
}
