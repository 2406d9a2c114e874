package io.kithdb.snb.files.replay;

import static io.kithdb.snb.schema.SnbSchema.SNB;

import io.kithdb.format.csv.Skips;
import io.kithdb.graph.Workers;
import io.kithdb.operator.Pairs;
import io.kithdb.schema.Change;
import io.kithdb.schema.NodeTable;
import io.kithdb.snb.files.Field;
import io.kithdb.snb.files.FileKind;
import io.kithdb.snb.files.FileKinds;
import io.kithdb.snb.files.parse.ParsedChunk;
import io.kithdb.snb.files.replay.UpdateSource.Entry;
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
  private static final int SLICE_NODES = 1024;

  private final List<ParsedChunk> chunks;
  private final Skips skips;
  private final Workers workers;

  BatchInserts(List<ParsedChunk> chunks, Skips skips, Workers workers) {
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
    List<Entry> entries = new ArrayList<>(chunks.stream().mapToInt(ParsedChunk::size).sum());
    for (NodeTable table : SNB.tables()) {
      entries.addAll(InsertOrder.parentsFirst(table, nodes(table, owned)));
    }
    owned.forEach(OwnedRows::rejectOrphans);
    List<List<Entry>> converted = inParallel(chunks.size(), i -> edges(chunks.get(i)));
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

  /**
   * The changes are made in the order in which they apply, so that they lie in memory in it too.
   */
  private List<Entry> nodes(NodeTable table, List<OwnedRows> owned) {
    List<ParsedChunk> own =
        chunks.stream().filter(chunk -> FileKinds.of(table).contains(chunk.kind())).toList();
    List<NodeInserts> inserts =
        own.stream().map(chunk -> new NodeInserts(chunk, owned, skips)).toList();
    long[] records = InsertOrder.byDateAndId(own);
    List<Entry> entries = new ArrayList<>(records.length);
    inParallel(
            (records.length + SLICE_NODES - 1) / SLICE_NODES,
            slice -> nodes(inserts, records, slice * SLICE_NODES))
        .forEach(entries::addAll);
    return entries;
  }

  private static List<Entry> nodes(List<NodeInserts> inserts, long[] records, int from) {
    List<Entry> entries = new ArrayList<>();
    for (int i = from; i < Math.min(records.length, from + SLICE_NODES); i++) {
      Entry insert = inserts.get(Pairs.first(records[i])).entry(Pairs.second(records[i]));
      if (insert != null) {
        entries.add(insert);
      }
    }
    return entries;
  }

  /** The edges of a chunk, unless it holds none or they come with their nodes. */
  private static List<Entry> edges(ParsedChunk chunk) {
    FileKind kind = chunk.kind();
    if (!kind.holdsEdges() || kind.comesWithNodes()) {
      return List.of();
    }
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
            edge.edge(),
            /* fromId= */ edge.toId(),
            edge.toType(),
            /* toId= */ edge.fromId(),
            edge.payload()))) {
      return false;
    }
    seen.add(edge);
    return true;
  }

  private List<ParsedChunk> chunksOf(FileKind kind) {
    return chunks.stream().filter(chunk -> chunk.kind() == kind).toList();
  }

  private <T> List<T> inParallel(int count, IntFunction<T> task) {
    AtomicReferenceArray<T> results = new AtomicReferenceArray<>(count);
    workers.forEach(count, (worker, index) -> results.set(index, task.apply(index)));
    return IntStream.range(0, count).mapToObj(results::get).toList();
  }
}
