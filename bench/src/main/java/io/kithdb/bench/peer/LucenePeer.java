package io.kithdb.bench.peer;

import static java.util.Objects.requireNonNull;

import io.kithdb.cypher.CypherResult;
import io.kithdb.schema.SchemaRule;
import io.kithdb.store.text.Analysers;
import java.io.IOException;
import java.util.Iterator;
import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LogDocMergePolicy;
import org.apache.lucene.queryparser.classic.ParseException;
import org.apache.lucene.queryparser.classic.QueryParser;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.search.TopScoreDocCollectorManager;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;

/**
 * Lucene's own index of some texts, in the heap and merged to one segment, which is its fastest
 * form.
 */
public final class LucenePeer {
  private static final String FIELD = "text";
  private final Analyzer analyser = Analysers.create(SchemaRule.DEFAULT_ANALYSER);
  private final IndexSearcher searcher;
  private final long[] ids;
  private final long bytes;

  /**
   * Indexes the rows of an id and a text. The ids stay in an array, so that a hit costs Lucene no
   * stored field.
   */
  public LucenePeer(Stream<CypherResult.Row> rows) throws IOException {
    Directory directory = new ByteBuffersDirectory();
    LongStream.Builder order = LongStream.builder();
    // This policy merges only neighbours, and so keeps the order of the documents.
    try (IndexWriter writer =
        new IndexWriter(
            directory,
            new IndexWriterConfig(analyser)
                .setRAMBufferSizeMB(256)
                .setMergePolicy(new LogDocMergePolicy()))) {
      for (Iterator<CypherResult.Row> each = rows.iterator(); each.hasNext(); ) {
        CypherResult.Row row = each.next();
        order.add((Long) requireNonNull(row.get(0)));
        writer.addDocument(List.of(new TextField(FIELD, (String) row.get(1), Field.Store.NO)));
      }
      writer.forceMerge(1);
    }
    long size = 0;
    for (String file : directory.listAll()) {
      size += directory.fileLength(file);
    }
    this.bytes = size;
    this.ids = order.build().toArray();
    this.searcher = new IndexSearcher(DirectoryReader.open(directory));
    searcher.setQueryCache(null);
  }

  public long bytes() {
    return bytes;
  }

  /** The best hits, best first. Lucene is told that their total is of no interest. */
  public List<TextHit> search(String text, int limit) {
    try {
      ScoreDoc[] best =
          searcher.search(
                  new QueryParser(FIELD, analyser).parse(text),
                  new TopScoreDocCollectorManager(Math.max(1, limit), null, limit, false))
              .scoreDocs;
      return Stream.of(best).map(hit -> new TextHit(ids[hit.doc], hit.score)).toList();
    } catch (IOException | ParseException e) {
      throw new IllegalStateException(text, e);
    }
  }

  /** The id of a text that was found, and its score. */
  public record TextHit(long id, double score) {}
}
