package io.kithdb.load;

import static java.util.Objects.requireNonNull;

import io.kithdb.column.Dictionary;
import io.kithdb.column.TextHeap;
import io.kithdb.graph.DataException;
import io.kithdb.graph.Workers;
import io.kithdb.store.Version;
import io.kithdb.update.RemoveComment;
import io.kithdb.update.RemoveCommentLike;
import io.kithdb.update.RemoveForum;
import io.kithdb.update.RemoveFriendship;
import io.kithdb.update.RemoveMembership;
import io.kithdb.update.RemovePerson;
import io.kithdb.update.RemovePost;
import io.kithdb.update.RemovePostLike;
import io.kithdb.update.Update;
import java.time.LocalDate;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;

/** The daily batches of the Spark generator: a day's inserts, then its deletes. */
final class BatchSource implements UpdateSource {
  private final DataSet data;
  private final Workers workers;
  private final Skips skips;
  private final Deque<LocalDate> days;

  BatchSource(DataSet data, Workers workers, Skips skips) {
    this.data = data;
    this.workers = workers;
    this.skips = skips;
    this.days = new ArrayDeque<>(data.batches.keySet());
  }

  @Override
  public Optional<LocalDate> nextDay() {
    return Optional.ofNullable(days.peek());
  }

  @Override
  public List<Entry> read(Version current) {
    List<SourceFile> files = requireNonNull(data.batches.get(days.element()));
    for (SourceFile file : files) {
      if (file.kind().isStatic()
          || (file.kind().isProjection() && !data.tables.contains(file.kind()))) {
        throw new DataException(
            file.path().toString(),
            "found "
                + file.kind().tableName()
                + " in a batch, expected the snapshot's dynamic tables");
      }
    }
    Dictionary words = new Dictionary();
    TextHeap text = new TextHeap();
    List<Chunk> chunks =
        new ChunkReader(data.tables, words, text, workers, bytes -> {}).read(files, chunk -> chunk);
    List<Chunk> inserts = chunks.stream().filter(chunk -> !chunk.file().deletes()).toList();
    List<Entry> entries =
        new BatchInserts(words, text, new Attachments(inserts, skips, current), skips)
            .inOrder(inserts, workers);
    for (Chunk chunk : chunks) {
      for (int i = 0; chunk.file().deletes() && i < chunk.size(); i++) {
        entries.add(new Entry(delete(chunk, i), chunk.file().path(), chunk.line(i)));
      }
    }
    return entries;
  }

  @Override
  public void advance() {
    days.remove();
  }

  @Override
  public void close() {
    days.clear();
  }

  private static Update delete(Chunk chunk, int i) {
    return switch (chunk.kind()) {
      case PERSON -> new RemovePerson(chunk.get(Field.ID, i));
      case FORUM -> new RemoveForum(chunk.get(Field.ID, i));
      case POST -> new RemovePost(chunk.get(Field.ID, i));
      case COMMENT -> new RemoveComment(chunk.get(Field.ID, i));
      case POST_LIKE -> new RemovePostLike(chunk.get(Field.FROM, i), chunk.get(Field.TO, i));
      case COMMENT_LIKE -> new RemoveCommentLike(chunk.get(Field.FROM, i), chunk.get(Field.TO, i));
      case MEMBERSHIP -> new RemoveMembership(chunk.get(Field.FROM, i), chunk.get(Field.TO, i));
      case FRIENDSHIP -> new RemoveFriendship(chunk.get(Field.FROM, i), chunk.get(Field.TO, i));
      default ->
          throw chunk.error(
              i,
              Field.FROM,
              "rows of " + chunk.kind().tableName() + " can only be deleted with their node");
    };
  }
}
