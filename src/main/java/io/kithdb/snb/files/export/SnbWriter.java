package io.kithdb.snb.files.export;

import io.kithdb.format.csv.Records;
import io.kithdb.persist.disk.Disk;
import io.kithdb.schema.Change;
import io.kithdb.schema.Edge;
import io.kithdb.schema.NodeType;
import io.kithdb.snb.files.Field;
import io.kithdb.snb.files.FileKind;
import io.kithdb.snb.files.FileKinds;
import io.kithdb.snb.schema.SnbTypes;
import io.kithdb.snb.schema.UpdateChanges;
import io.kithdb.update.AddComment;
import io.kithdb.update.Update;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Writes updates as rows of the composite-merged-fk layout: a snapshot, or one day's batch. */
public final class SnbWriter implements Closeable {
  /** The moderator id that is written as no moderator. */
  public static final long NO_MODERATOR = Records.NO_ID;

  private final TableFiles files;

  /** Writes the batch of a day below a data set's folder, or its snapshot if there is no day. */
  public SnbWriter(Disk disk, Path root, @Nullable LocalDate day) {
    this(disk, root, day, 0);
  }

  /** The same, for one of several writers of the same tables. They are numbered from 0. */
  public SnbWriter(Disk disk, Path root, @Nullable LocalDate day, int part) {
    this.files = new TableFiles(disk, root, FileFormat.CSV, day, part, Set.of());
  }

  /** Writes any insert but a comment. */
  public void insert(Update update) throws IOException {
    Change change = UpdateChanges.of(update);
    if (change instanceof Change.AddEdge edge) {
      FileKind kind = kindOf(edge.edge(), Field.TO, edge.toType());
      files.insertEdge(kind, edge.payload(), edge.fromId(), edge.toId(), edge.payload());
    } else {
      insert((Change.AddNode) change, key -> true);
    }
  }

  /** Writes a comment, whose row must say which kind of message it answers. */
  public void insert(AddComment comment, boolean answersPost) throws IOException {
    NodeType other = answersPost ? SnbTypes.COMMENT : SnbTypes.POST;
    insert((Change.AddNode) UpdateChanges.of(comment), key -> key.target() != other);
  }

  /** Writes a delete into a batch. */
  public void delete(Update update, Instant date) throws IOException {
    Change change = UpdateChanges.of(update);
    if (change instanceof Change.RemoveEdge edge) {
      files
          .deletes(kindOf(edge.edge(), Field.TO, edge.toType()))
          .write(date, edge.fromId(), edge.toId());
    } else {
      Change.RemoveNode node = (Change.RemoveNode) change;
      files.deletes(kindOf(node.type())).write(date, node.id());
    }
  }

  /** Ends the files. A snapshot has every table, if only with a header. */
  @Override
  public void close() throws IOException {
    files.close();
  }

  private void insert(Change.AddNode node, Predicate<Field> fitsKey) throws IOException {
    files.insertNode(kindOf(node.type()), node, fitsKey);
    for (Change.NewEdge link : node.links()) {
      files.insertEdge(
          kindOf(link.edge(), Field.FROM, node.type()),
          node.date(),
          node.id(),
          link.toId(),
          link.payload());
    }
  }

  private static FileKind kindOf(NodeType type) {
    for (FileKind kind : FileKinds.of(type.table())) {
      if (kind.node().includes(type)) {
        return kind;
      }
    }
    throw new IllegalArgumentException("no table holds every " + type.label());
  }

  private static FileKind kindOf(Edge edge, Field end, NodeType type) {
    for (FileKind kind : FileKinds.of(edge)) {
      if (kind.typeAt(end).includes(type)) {
        return kind;
      }
    }
    throw new IllegalArgumentException(
        "no table holds a " + edge.label() + " of every " + type.label());
  }
}
