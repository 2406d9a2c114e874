package io.kithdb.load;

import static io.kithdb.graph.Table.NONE;
import static java.util.Objects.requireNonNull;

import io.kithdb.column.Csr;
import io.kithdb.column.CsrBuilder;
import io.kithdb.operator.Pairs;
import io.kithdb.store.Relation;
import it.unimi.dsi.fastutil.longs.Long2LongMap;
import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Reads all edge files, and builds each relation in the direction that the store calls given. */
final class EdgeLoader {
  private final BulkLoader load;

  EdgeLoader(BulkLoader load) {
    this.load = load;
  }

  Map<Relation, Csr> load() {
    List<EdgeChunk> chunks =
        load.reader.read(
            load.data.files(FileKind::holdsEdges), chunk -> new EdgeChunk(chunk, load));
    Map<Relation, List<EdgeChunk>> byRelation = new EnumMap<>(Relation.class);
    FileKind.ALL.stream()
        .filter(FileKind::holdsEdges)
        .forEach(kind -> byRelation.put(kind.relation(), new ArrayList<>()));
    chunks.forEach(
        edges -> requireNonNull(byRelation.get(edges.chunk.kind().relation())).add(edges));
    // The largest first, so that the workers finish together.
    List<Map.Entry<Relation, List<EdgeChunk>>> tasks = new ArrayList<>(byRelation.entrySet());
    tasks.sort(Comparator.comparingInt(task -> -task.getValue().size()));
    Map<Relation, Csr> built = new ConcurrentHashMap<>();
    load.workers.forEach(
        tasks.size(),
        (worker, index) -> {
          Relation relation = tasks.get(index).getKey();
          built.put(relation, checkedLists(relation, tasks.get(index).getValue()));
        });
    return built;
  }

  private Csr checkedLists(Relation relation, List<EdgeChunk> chunks) {
    if (relation == Relation.FRIENDS) {
      dropRepeatedFriendships(chunks);
    }
    Csr lists = build(relation, chunks);
    LongSet repeated = repeatedPairs(lists, load.table(relation.target()).rows());
    if (repeated.isEmpty()) {
      return lists;
    }
    LongSet seen = new LongOpenHashSet();
    for (EdgeChunk edges : chunks) {
      for (int i = 0; i < edges.size(); i++) {
        long pair = Pairs.of(edges.sources[i], edges.targets[i]);
        if (repeated.contains(pair) && !seen.add(pair)) {
          dropDuplicate(relation, edges, i);
        }
      }
    }
    return build(relation, chunks);
  }

  private Csr build(Relation relation, List<EdgeChunk> chunks) {
    boolean mutual = relation == Relation.FRIENDS;
    CsrBuilder lists = new CsrBuilder(load.table(relation.source()).rows(), relation.width());
    for (EdgeChunk edges : chunks) {
      for (int i = 0; i < edges.size(); i++) {
        if (edges.sources[i] != NONE) {
          lists.count(edges.sources[i], 1);
          if (mutual) {
            lists.count(edges.targets[i], 1);
          }
        }
      }
    }
    lists.allocate();
    for (EdgeChunk edges : chunks) {
      Field detail = edges.chunk.kind().detail();
      long[] payloads =
          detail == null
              ? new long[edges.size()]
              : detail == Field.CREATED
                  ? edges.chunk.longs(detail)
                  : Arrays.stream(edges.chunk.ints(detail)).asLongStream().toArray();
      for (int i = 0; i < edges.size(); i++) {
        if (edges.sources[i] != NONE) {
          lists.add(edges.sources[i], edges.targets[i], payloads[i]);
          if (mutual) {
            lists.add(edges.targets[i], edges.sources[i], payloads[i]);
          }
        }
      }
    }
    return lists.build();
  }

  private static LongSet repeatedPairs(Csr lists, int targets) {
    LongSet repeated = new LongOpenHashSet();
    int[] lastSource = new int[targets];
    lists.forEach(
        (source, data, from, to) -> {
          for (int at = from; at < to; at += lists.width()) {
            if (lastSource[data[at]] == source + 1) {
              repeated.add(Pairs.of(source, data[at]));
            }
            lastSource[data[at]] = source + 1;
          }
        });
    return repeated;
  }

  /** A friendship may be listed once in each direction, with one date. */
  private void dropRepeatedFriendships(List<EdgeChunk> chunks) {
    Long2LongMap dates = new Long2LongOpenHashMap(chunks.stream().mapToInt(EdgeChunk::size).sum());
    for (EdgeChunk edges : chunks) {
      for (int i = 0; i < edges.size(); i++) {
        if (edges.sources[i] == NONE) {
          continue;
        }
        long pair = Pairs.of(edges.sources[i], edges.targets[i]);
        long reverse = Pairs.of(edges.targets[i], edges.sources[i]);
        long date = edges.chunk.get(Field.CREATED, i);
        if (pair == reverse) {
          edges.drop(
              load.skips,
              i,
              "found a friendship of a person with themselves, expected two persons");
        } else if (dates.containsKey(pair) || dates.getOrDefault(reverse, date) != date) {
          dropDuplicate(Relation.FRIENDS, edges, i);
        } else {
          dates.put(pair, date);
          edges.sources[i] = dates.containsKey(reverse) ? NONE : edges.sources[i];
        }
      }
    }
  }

  private void dropDuplicate(Relation relation, EdgeChunk edges, int i) {
    long sourceId = load.table(relation.source()).ids()[edges.sources[i]];
    long targetId = load.table(relation.target()).ids()[edges.targets[i]];
    edges.drop(
        load.skips,
        i,
        "found a duplicate edge between " + sourceId + " and " + targetId + ", expected each once");
  }
}
