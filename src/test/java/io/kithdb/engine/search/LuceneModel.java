package io.kithdb.engine.search;

import io.kithdb.cypher.CypherResult;
import io.kithdb.store.text.Analysers;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.DelegatingAnalyzerWrapper;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.queryparser.classic.MultiFieldQueryParser;
import org.apache.lucene.queryparser.classic.ParseException;
import org.apache.lucene.queryparser.classic.QueryParser;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;

/**
 * A Lucene index of the texts that a query reads from a graph, made afresh, which defines the hits
 * and their scores.
 */
final class LuceneModel {
  private final List<String> fields;
  private final List<Object> keys = new ArrayList<>();
  private final IndexSearcher searcher;
  private final Analyzer analyser;

  /** Each row has a key, and then the value of each field. */
  LuceneModel(List<CypherResult.Row> rows, List<String> fields, String analyserName)
      throws IOException {
    this.fields = fields;
    Analyzer plain = Analysers.create(analyserName);
    this.analyser =
        new DelegatingAnalyzerWrapper(Analyzer.GLOBAL_REUSE_STRATEGY) {
          @Override
          protected Analyzer getWrappedAnalyzer(String field) {
            return plain;
          }

          @Override
          public int getPositionIncrementGap(String field) {
            return 100;
          }
        };
    Directory directory = new ByteBuffersDirectory();
    try (IndexWriter writer = new IndexWriter(directory, new IndexWriterConfig(analyser))) {
      for (CypherResult.Row row : rows) {
        Document document = new Document();
        for (int i = 0; i < fields.size(); i++) {
          for (Object value :
              row.get(i + 1) instanceof List<?> items
                  ? items
                  : Collections.singletonList(row.get(i + 1))) {
            if (value instanceof String text) {
              document.add(new TextField(fields.get(i), text, Field.Store.NO));
            }
          }
        }
        writer.addDocument(document);
        keys.add(row.get(0));
      }
    }
    this.searcher = new IndexSearcher(DirectoryReader.open(directory));
  }

  Map<Object, Float> search(String text) throws IOException, ParseException {
    QueryParser parser = new MultiFieldQueryParser(fields.toArray(String[]::new), analyser);
    parser.setAllowLeadingWildcard(true);
    return Stream.of(searcher.search(parser.parse(text), keys.size() + 1).scoreDocs)
        .collect(Collectors.toMap(hit -> keys.get(hit.doc), hit -> hit.score));
  }
}
