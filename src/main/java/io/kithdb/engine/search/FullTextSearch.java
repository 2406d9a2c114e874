package io.kithdb.engine.search;

import io.kithdb.engine.kernel.Worker;
import io.kithdb.engine.vector.MemoryBudget;
import io.kithdb.schema.ElementTable;
import io.kithdb.schema.SchemaRule;
import io.kithdb.store.FullTextIndex;
import io.kithdb.store.text.Analysers;
import io.kithdb.store.text.TextSegment;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.lucene.analysis.Analyzer;

/**
 * One search of a full-text index, on one thread. Hits with one score are in the order of their
 * tables and rows. Load this class only if Lucene is there.
 */
public final class FullTextSearch {
  /** The documents between two looks at the floor, while there is none. */
  private static final int OPEN_WINDOW = 256;

  private final Worker worker;
  private final List<ElementTable> tables;

  /** The rows of all the tables have places one after another. These are the first of each. */
  private final long[] firstPlaces;

  private final RankedHits hits;
  private final int size;

  /**
   * Finds the best hits.
   *
   * @param analyser the one for the search's own words
   * @throws ValueException if the search is malformed
   */
  public FullTextSearch(
      SchemaRule rule,
      String text,
      String analyser,
      long wanted,
      Worker worker,
      MemoryBudget.Lease lease) {
    this.worker = worker;
    this.tables = worker.version().dynamic().schema().tables(rule);
    this.firstPlaces = new long[tables.size() + 1];
    this.hits = new RankedHits(wanted, lease);
    List<SearchCompiler.PlacedSegment> segments = new ArrayList<>();
    for (int i = 0; i < tables.size(); i++) {
      FullTextIndex index = new FullTextIndex(worker.version(), tables.get(i), rule);
      for (TextSegment segment : index.entries().forSearch(index)) {
        segments.add(new SearchCompiler.PlacedSegment(index, segment, firstPlaces[i]));
      }
      firstPlaces[i + 1] = firstPlaces[i] + worker.version().rows(tables.get(i)).rows() + 1;
    }
    try (Analyzer ofTexts = Analysers.create(rule.analyser());
        Analyzer ofSearch = Analysers.create(analyser)) {
      SearchCompiler.SearchPart search =
          new SearchCompiler(text, rule.properties(), segments, ofTexts, worker)
              .compile(SearchParser.parse(text, rule.properties(), ofSearch));
      for (int number = 0; wanted > 0 && number < segments.size(); number++) {
        SegmentMatches matches = search.in(number);
        if (matches != null) {
          collect(matches, segments.get(number).segment(), segments.get(number).firstPlace());
        }
      }
    }
    this.size = hits.finish();
  }

  public int size() {
    return size;
  }

  /** The score of a hit, where the best has the rank 0. */
  public float score(int rank) {
    return hits.score(rank);
  }

  public ElementTable table(int rank) {
    return tables.get(tableOf(hits.place(rank)));
  }

  public int row(int rank) {
    long place = hits.place(rank);
    return (int) (place - firstPlaces[tableOf(place)]);
  }

  private int tableOf(long place) {
    int found = Arrays.binarySearch(firstPlaces, place);
    return found < 0 ? -found - 2 : found;
  }

  /**
   * Skips each window of documents in which none can beat the worst hit (Ding and Suel's block-max
   * indexes, 2011).
   */
  private void collect(SegmentMatches matches, TextSegment segment, long firstPlace) {
    for (int first = 0; first < segment.size(); ) {
      float floor = hits.floor();
      int last =
          Math.min(
              segment.size() - 1,
              floor > 0
                  ? matches.window(first)
                  : Math.max(first, matches.advance(first) - OPEN_WINDOW) + OPEN_WINDOW);
      int read = 1;
      if (floor == 0 || matches.bound() >= floor) {
        if (floor > 0) {
          matches.skipBelow(floor);
        }
        for (int document = matches.advance(first);
            document <= last;
            document = matches.advance(document + 1), read++) {
          float score =
              segment.removed().contains(document)
                  ? SegmentMatches.REJECTED
                  : matches.score(document);
          if (score >= floor) {
            hits.offer(score, firstPlace + segment.row(document));
          }
        }
      }
      worker.spend(read);
      first = last + 1;
    }
  }
}
