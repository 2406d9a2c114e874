package io.kithdb.snb.files.load;

import static io.kithdb.graph.Table.NONE;
import static io.kithdb.snb.schema.SnbSchema.SNB;

import io.kithdb.column.FlatLists;
import io.kithdb.column.RowDirectory;
import io.kithdb.operator.Pairs;
import io.kithdb.schema.Edge;
import io.kithdb.schema.Listing;
import io.kithdb.snb.files.SourceFile;
import io.kithdb.store.Assembly;
import it.unimi.dsi.fastutil.longs.Long2LongMap;
import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;

/** Reads the files of one kind of edge into lists, in the direction of its first relation. */
final class EdgeLoader {
  private final BulkLoader load;
  private final Edge edge;
  private final Listing.OfEdges listing;
  private final RowDirectory sources;
  private final RowDirectory targets;
  private final List<SourceFile> files;

  private EdgeLoader(BulkLoader load, Edge edge) {
    this.load = load;
    this.edge = edge;
    this.listing = SNB.firstRelation(edge).edges();
    this.sources = load.table(listing.near()).rows();
    this.targets = load.table(listing.target()).rows();
    this.files = load.data.files(kind -> kind.holdsEdges() && kind.edge() == edge);
  }

  /** A task for each kind of edge, which reads and packs it. The largest come first. */
  static List<Runnable> tasks(BulkLoader load, Assembly assembly) {
    return SNB.edges().stream()
        .map(edge -> new EdgeLoader(load, edge))
        .sorted(Comparator.comparingLong(EdgeLoader::bytes).reversed())
        .<Runnable>map(
            loader -> () -> assembly.add(loader.edge, loader.read(), loader.listing.isReversed()))
        .toList();
  }

  private long bytes() {
    return files.stream().mapToLong(SourceFile::bytes).sum();
  }

  private FlatLists read() {
    List<EdgeChunk> chunks =
        load.reader.convert(files, null, chunk -> new EdgeChunk(chunk, load::finder, load.skips));
    if (edge.isMutual()) {
      dropRepeatedMutualEdges(chunks);
    }
    FlatLists lists = build(chunks);
    LongSet repeated = repeatedPairs(lists);
    if (repeated.isEmpty()) {
      return lists;
    }
    LongSet seen = new LongOpenHashSet();
    for (EdgeChunk edges : chunks) {
      for (int i = 0; i < edges.size(); i++) {
        long pair = Pairs.of(edges.sources[i], edges.targets[i]);
        if (repeated.contains(pair) && !seen.add(pair)) {
          dropDuplicate(edges, i);
        }
      }
    }
    return build(chunks);
  }

  private FlatLists build(List<EdgeChunk> chunks) {
    FlatLists.Builder lists = new FlatLists.Builder(sources.rows(), listing.hasPayload());
    chunks.forEach(edges -> count(edges, lists));
    lists.allocate();
    chunks.forEach(edges -> add(edges, lists));
    return lists.build();
  }

  private void count(EdgeChunk edges, FlatLists.Builder lists) {
    boolean isMutual = edge.isMutual();
    for (int i = 0; i < edges.size(); i++) {
      if (edges.sources[i] != NONE) {
        lists.count(edges.sources[i], 1);
        if (isMutual) {
          lists.count(edges.targets[i], 1);
        }
      }
    }
  }

  private void add(EdgeChunk edges, FlatLists.Builder lists) {
    boolean isMutual = edge.isMutual();

    for (int i = 0; i < edges.size(); i++) {
      if (edges.sources[i] != NONE) {
        lists.add(edges.sources[i], edges.targets[i], edges.payload(i));
        if (isMutual) {
          lists.add(edges.targets[i], edges.sources[i], edges.payload(i));
        }
      }
    }
  }

  private LongSet repeatedPairs(FlatLists lists) {
    LongSet repeated = new LongOpenHashSet();
    int[] lastSource = new int[targets.rows()];
    for (int source = 0; source < lists.nodes(); source++) {
      for (int entry = lists.start(source); entry < lists.start(source + 1); entry++) {
        int target = lists.target(entry);
        if (lastSource[target] == source + 1) {
          repeated.add(Pairs.of(source, target));
        }
        lastSource[target] = source + 1;
      }
    }
    return repeated;
  }

  /** A mutual edge may be listed once in each direction, with one date. */
  private void dropRepeatedMutualEdges(List<EdgeChunk> chunks) {
    Long2LongMap dates = new Long2LongOpenHashMap(chunks.stream().mapToInt(EdgeChunk::size).sum());
    for (EdgeChunk edges : chunks) {

      for (int i = 0; i < edges.size(); i++) {
        if (edges.sources[i] == NONE) {
          continue;
        }
        long pair = Pairs.of(edges.sources[i], edges.targets[i]);
        long reverse = Pairs.of(edges.targets[i], edges.sources[i]);
        long date = edges.payload(i);
        if (pair == reverse) {
          String end = edge.from().label();
          edges.drop(
              load.skips,
              i,
              "found a "
                  + edge.label().toLowerCase(Locale.ROOT)
                  + " of a "
                  + end
                  + " with themselves, expected two "
                  + end
                  + "s");
        } else if (dates.containsKey(pair) || dates.getOrDefault(reverse, date) != date) {
          dropDuplicate(edges, i);
        } else {
          dates.put(pair, date);
          edges.sources[i] = dates.containsKey(reverse) ? NONE : edges.sources[i];
        }
      }
    }
  }

  private void dropDuplicate(EdgeChunk edges, int i) {
    long sourceId = sources.ids().get(edges.sources[i]);
    long targetId = targets.ids().get(edges.targets[i]);
    edges.drop(
        load.skips,
        i,
        "found a duplicate edge between " + sourceId + " and " + targetId + ", expected each once");
  }
}
