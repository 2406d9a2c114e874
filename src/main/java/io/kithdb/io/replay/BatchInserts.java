package io.kithdb.io.replay;

import io.kithdb.graph.Workers;
import io.kithdb.io.parse.Chunk;
import io.kithdb.io.parse.Skips;
import io.kithdb.io.replay.UpdateSource.Entry;
import io.kithdb.io.snb.Field;
import io.kithdb.io.snb.FileKind;
import io.kithdb.io.snb.FileKinds;
import io.kithdb.schema.Change;
import io.kithdb.schema.NodeTable;
import io.kithdb.store.Version;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Joins the rows of a batch, which come in no order, into inserts that apply one after another. */
final class BatchInserts {
  private final List<Chunk> chunks;
  private final Skips skips;
  private final Workers workers;

  BatchInserts(List<Chunk> chunks, Skips skips, Workers workers) {
    this.chunks = chunks;
    this.skips = skips;
    this.workers = workers;
  }

  /** Nodes before the edges to them, and each table in the order that is the cheapest to apply. */
  List<Entry> inOrder(Version current) {
    List<FileKind> ownedKinds =
        FileKinds.ALL.stream()
            .filter(kind -> kind.comesWithNodes() && !chunksOf(kind).isEmpty())
            .toList();
    List<OwnedRows> owned =
        inParallel(
            ownedKinds.size(),
            i -> new OwnedRows(ownedKinds.get(i), chunksOf(ownedKinds.get(i)), skips, current));
    List<List<Entry>> converted = inParallel(chunks.size(), i -> convert(chunks.get(i), owned));
    owned.forEach(OwnedRows::rejectOrphans);

    List<Entry> entries = new ArrayList<>();
    for (NodeTable table : NodeTable.ALL) {
      List<Entry> nodes = new ArrayList<>();
      for (int i = 0; i < chunks.size(); i++) {
        if (FileKinds.of(table).contains(chunks.get(i).kind())) {
          nodes.addAll(converted.get(i));
        }
      }
      entries.addAll(InsertOrder.of(table, nodes));
    }
    Set<Change.AddEdge> mutual = new HashSet<>();
    for (int i = 0; i < chunks.size(); i++) {
      FileKind kind = chunks.get(i).kind();
      if (kind.holdsEdges() && kind.edge().isMutual()) {
        converted.get(i).stream()
            .filter(entry -> isFirstDirection((Change.AddEdge) entry.change(), mutual))
            .forEach(entries::add);
      } else if (kind.holdsEdges()) {
        entries.addAll(converted.get(i));
      }
    }
    return entries;
  }

  private List<Entry> convert(Chunk chunk, List<OwnedRows> owned) {
    if (chunk.kind().comesWithNodes()) {
      return List.of();
    }
    return chunk.kind().holdsNodes()
        ? nodes(chunk, new NodeInserts(chunk, owned, skips))
        : edges(chunk);
  }

  private static List<Entry> nodes(Chunk chunk, NodeInserts inserts) {
    List<Entry> entries = new ArrayList<>(chunk.size());
    for (int i = 0; i < chunk.size(); i++) {
      Change insert = inserts.insert(i);
      if (insert != null) {
        entries.add(new Entry(insert, chunk.file().path(), chunk.line(i)));
      }
    }
    return entries;
  }

  private static List<Entry> edges(Chunk chunk) {
    FileKind kind = chunk.kind();
    Field payload = kind.detail();
    long[] from = chunk.numbers(Field.FROM);
    long[] to = chunk.numbers(Field.TO);
    long[] payloads = payload == null ? new long[chunk.size()] : chunk.numbers(payload);
    List<Entry> entries = new ArrayList<>(chunk.size());
    for (int i = 0; i < chunk.size(); i++) {
      Change insert =
          new Change.AddEdge(kind.edge(), from[i], kind.typeAt(Field.TO), to[i], payloads[i]);
      entries.add(new Entry(insert, chunk.file().path(), chunk.line(i)));
    }
    return entries;
  }

  /** A mutual edge may be listed once in each direction. */
  private static boolean isFirstDirection(Change.AddEdge edge, Set<Change.AddEdge> seen) {
    if (seen.remove(
        new Change.AddEdge(
            edge.edge(), edge.toId(), edge.toType(), edge.fromId(), edge.payload()))) {
      return false;
    }
    seen.add(edge);
    return true;
  }

  private List<Chunk> chunksOf(FileKind kind) {
    return chunks.stream().filter(chunk -> chunk.kind() == kind).toList();
  }

  private <T> List<T> inParallel(int count, IntFunction<T> task) {
    AtomicReferenceArray<T> results = new AtomicReferenceArray<>(count);
    workers.forEach(count, (worker, index) -> results.set(index, task.apply(index)));
    return IntStream.range(0, count).mapToObj(results::get).toList();
  }
}
