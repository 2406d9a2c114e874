package io.kithdb.spark.load;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.kithdb.format.csv.Bytes;
import io.kithdb.format.csv.DayOrder;
import io.kithdb.format.csv.TextColumn;
import io.kithdb.graph.DataException;
import io.kithdb.snb.files.Field;
import io.kithdb.snb.files.FileKind;
import io.kithdb.snb.files.SourceFile;
import io.kithdb.snb.files.parse.ParsedChunk;
import io.kithdb.spark.shard.WireReader;
import io.kithdb.spark.shard.WireWriter;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.function.LongToIntFunction;
import java.util.function.Predicate;

/**
 * Some parsed rows of one file, on their way to a shard.
 *
 * <pre>
 * parcel = run(header) (anchor run(row))*
 * header = file isByForum fieldIndexes
 * row    = line (number | run(UTF-8))*      one for each of the header's fields
 * </pre>
 *
 * A row keeps its line, so that the shard which refuses it can say where it came from.
 */
final class Parcel {
  private final byte[] bytes;
  private final byte[] header;
  private final int file;
  private final boolean isByForum;
  private final BitSet fields = new BitSet();

  Parcel(byte[] bytes) {
    this.bytes = bytes;
    WireReader in = new WireReader(bytes);
    this.header = Arrays.copyOfRange(bytes, in.run(), in.position());
    in = new WireReader(header);
    this.file = in.integer();
    this.isByForum = in.number() != 0;
    while (in.hasMore()) {
      fields.set(in.integer());
    }
  }

  /** A reader of what follows the header of anything that an {@link Outbox} has made. */
  static WireReader records(byte[] parcel) {
    WireReader in = new WireReader(parcel);
    in.run();
    return in;
  }

  /** Writes each row of a chunk for the partition of its anchor. */
  static void write(int file, ParsedChunk chunk, Outbox out, LongToIntFunction partition) {
    Anchor anchor = requireNonNull(Anchor.of(chunk.kind()));
    List<Field> fields = inOrder(chunk.kind(), chunk::has);
    WireWriter header = new WireWriter().number(file).number(anchor.isForum() ? 1 : 0);
    fields.forEach(field -> header.number(field.index()));
    out.header(header.toArray());
    WireWriter row = new WireWriter();
    for (int i = 0; i < chunk.size(); i++) {
      row.clear().number(chunk.line(i));
      for (Field field : fields) {
        if (isText(field)) {
          byte[] text = chunk.string(field, i).getBytes(UTF_8);
          row.run(text, 0, text.length);
        } else if (field != anchor.field()) {
          row.number(chunk.number(field, i));
        }
      }
      long id = chunk.number(anchor.field(), i);
      out.to(partition.applyAsInt(id)).number(id).run(row);
    }
  }

  /** The number of the file. */
  int file() {
    return file;
  }

  /** Whether the anchors are forums, and not messages. */
  boolean isByForum() {
    return isByForum;
  }

  long firstLine() {
    WireReader in = records(bytes);
    in.number();
    in.integer();
    return in.number();
  }

  /** Passes each row on to the partition of its anchor, without decoding it. */
  void forward(Outbox out, LongToIntFunction partition) {
    out.header(header);
    for (WireReader in = records(bytes); in.hasMore(); ) {
      long id = in.number();
      out.to(partition.applyAsInt(id)).number(id).run(bytes, in.run(), in.position());
    }
  }

  /**
   * The rows as a chunk for the loader.
   *
   * @param column names the column of a field, for an error
   * @param texts takes each field of text, once the chunk has its numbers
   */
  ParsedChunk toChunk(SourceFile source, Function<Field, String> column, Texts texts) {
    Field anchor = requireNonNull(Anchor.of(source.kind())).field();
    List<Field> given = inOrder(source.kind(), field -> fields.get(field.index()));
    int size = count();
    long[] lines = new long[size];
    long[][] numbers = new long[given.size()][size];
    int[][] bounds =
        given.stream().map(field -> new int[isText(field) ? 2 * size : 0]).toArray(int[][]::new);
    WireReader in = records(bytes);
    for (int i = 0; i < size; i++) {
      long id = in.number();
      in.integer();
      lines[i] = in.number();
      for (int at = 0; at < numbers.length; at++) {
        if (bounds[at].length > 0) {
          bounds[at][2 * i] = in.run();
          bounds[at][2 * i + 1] = in.position();
        } else {
          numbers[at][i] = given.get(at) == anchor ? id : in.number();
        }
      }
    }
    ParsedChunk chunk = new ParsedChunk(source, column, lines);
    for (int at = 0; at < numbers.length; at++) {
      chunk.put(given.get(at), numbers[at]);
    }
    byte[] padded = Arrays.copyOf(bytes, bytes.length + Bytes.PADDING);
    for (int at = 0; at < bounds.length; at++) {
      if (bounds[at].length > 0) {
        Field field = given.get(at);
        texts.accept(
            new TextColumn(padded, bounds[at], 0, 2, size, new Origin(chunk, field)), chunk, field);
      }
    }
    return chunk;
  }

  private int count() {
    int count = 0;
    for (WireReader in = records(bytes); in.hasMore(); count++) {
      in.number();
      in.run();
    }
    return count;
  }

  private static List<Field> inOrder(FileKind kind, Predicate<Field> given) {
    return kind.fields().stream().filter(given).toList();
  }

  private static boolean isText(Field field) {
    return field.syntax() == Field.Syntax.STRING;
  }

  /** Stores one field of text, and gives the chunk what stands for it. */
  interface Texts {
    void accept(TextColumn column, ParsedChunk chunk, Field field);
  }

  private record Origin(ParsedChunk chunk, Field field) implements TextColumn.Origin {
    @Override
    public DataException error(int cell, String problem) {
      return chunk.error(cell, field, problem);
    }

    /** Dates were parsed before they were sent. */
    @Override
    public DayOrder dayOrder() {
      return new DayOrder();
    }
  }
}
