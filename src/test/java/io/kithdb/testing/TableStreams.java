package io.kithdb.testing;

import io.kithdb.Kith;
import io.kithdb.Replay;
import io.kithdb.format.csv.Dates;
import io.kithdb.format.parquet.ColumnType;
import io.kithdb.format.parquet.ParquetWriter;
import io.kithdb.persist.disk.Disk;
import io.kithdb.schema.RecordShape;
import io.kithdb.snb.workload.catalog.Values;
import io.kithdb.update.AddComment;
import io.kithdb.update.Update;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Writes the Parquet files of Interactive v2. */
public final class TableStreams {
  /** For each update, its file and the columns of its components. */
  private static final Map<String, List<String>> LAYOUTS = new HashMap<>();

  static {
    """
    AddPerson inserts/Person id firstName lastName gender birthday creationDate locationIP \
    browserUsed LocationCityId language email tagIds studyAt workAt
    AddForum inserts/Forum id title creationDate ModeratorPersonId tagIds
    AddPost inserts/Post id imageFile creationDate locationIP browserUsed language content length \
    CreatorPersonId ContainerForumId LocationCountryId tagIds
    AddComment inserts/Comment id creationDate locationIP browserUsed content length \
    CreatorPersonId LocationCountryId ParentPostId tagIds ParentCommentId
    AddPostLike inserts/Person_likes_Post PersonId PostId creationDate
    AddCommentLike inserts/Person_likes_Comment PersonId CommentId creationDate
    AddMembership inserts/Forum_hasMember_Person ForumId PersonId creationDate
    AddFriendship inserts/Person_knows_Person Person1Id Person2Id creationDate
    RemovePerson deletes/Person id deletionDate
    RemoveForum deletes/Forum id deletionDate
    RemovePost deletes/Post id deletionDate
    RemoveComment deletes/Comment id deletionDate
    RemovePostLike deletes/Person_likes_Post PersonId PostId deletionDate
    RemoveCommentLike deletes/Person_likes_Comment PersonId CommentId deletionDate
    RemoveMembership deletes/Forum_hasMember_Person ForumId PersonId deletionDate
    RemoveFriendship deletes/Person_knows_Person Person1Id Person2Id deletionDate
    """
        .lines()
        .map(line -> List.of(line.split(" ")))
        .forEach(words -> LAYOUTS.put(words.get(0), words.subList(1, words.size())));
  }

  private TableStreams() {}

  /** Turns a data set's batches into streams. Each delete is due at the end of its day. */
  public static Path convert(Path data, Path folder) throws IOException {
    Map<String, List<List<Object>>> rows = new HashMap<>();
    try (Kith db = Kith.load(data);
        Replay batches = db.replay(data)) {
      while (batches.nextDay().isPresent()) {
        long endOfDay = (batches.nextDay().orElseThrow().toEpochDay() + 1) * Dates.DAY - 1;
        for (Update update : batches.readNext()) {
          rows.computeIfAbsent(update.getClass().getSimpleName(), first -> new ArrayList<>())
              .add(row(db, update, endOfDay));
          db.apply(update);
        }
      }
    }
    for (Map.Entry<String, List<List<Object>>> table : rows.entrySet()) {
      List<String> layout = LAYOUTS.get(table.getKey());
      List<String> columns = layout.subList(1, layout.size());
      int time = Math.max(columns.indexOf("creationDate"), columns.indexOf("deletionDate"));
      table.getValue().sort(Comparator.comparing(row -> (Long) row.get(time)));
      write(
          folder.resolve(layout.get(0) + ".parquet"), String.join(" ", columns), table.getValue());
    }
    return folder;
  }

  /** Writes numbers, times and text, where an empty text is null. */
  public static Path write(Path file, String columns, List<? extends List<?>> rows)
      throws IOException {
    List<String> names = List.of(columns.split(" "));
    List<ColumnType> types =
        IntStream.range(0, names.size())
            .mapToObj(
                i ->
                    rows.stream().anyMatch(row -> row.get(i) instanceof Number)
                        ? ColumnType.LONG
                        : rows.stream().anyMatch(row -> row.get(i) instanceof Instant)
                            ? ColumnType.TIME
                            : ColumnType.TEXT)
            .toList();
    try (ParquetWriter out = new ParquetWriter(Disk.local(), file, names, types)) {
      for (List<?> row : rows) {
        out.write(row.toArray());
      }
    }
    return file;
  }

  private static List<Object> row(Kith db, Update update, long endOfDay) {
    List<Object> row = new ArrayList<>(RecordShape.valuesOf(update));
    row.replaceAll(
        value ->
            value instanceof Instant time
                ? (Object) time.toEpochMilli()
                : value instanceof LocalDate day
                    ? (Object) (day.toEpochDay() * Dates.DAY)
                    : value instanceof List ? Values.text(value) : value);
    if (update instanceof AddComment reply) {
      row.add("");
      if (db.query(graph -> graph.messages().isComment(graph.messages().find(reply.parentId())))) {
        row.set(10, row.set(8, ""));
      }
    } else if (update.getClass().getSimpleName().startsWith("Remove")) {
      row.add(endOfDay);
    }
    return row;
  }
}
