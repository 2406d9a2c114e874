/**
 * KithDB, an embedded, in-memory, columnar graph database for any property graph, with the schema
 * of the LDBC Social Network Benchmark (SNB) built in. Start at {@link io.kithdb.Kith}.
 */
module io.kithdb {
  requires com.fasterxml.jackson.databind;
  requires it.unimi.dsi.fastutil.core;
  requires roaringbitmap;
  requires static dec;
  requires static info.picocli;
  requires static HdrHistogram;
  requires static jdk.httpserver;
  requires static jdk.jfr;
  requires static org.apache.commons.compress;
  requires static org.apache.lucene.analysis.common;
  requires static org.apache.lucene.core;
  requires static org.apache.lucene.queryparser;
  requires static org.jline.reader;
  requires static org.jline.terminal;
  requires static org.tukaani.xz;
  requires static parquet.format.structures;
  requires transitive org.jspecify;

  exports io.kithdb;
  exports io.kithdb.cypher;
  exports io.kithdb.generate;
  exports io.kithdb.graph;
  exports io.kithdb.operator;
  exports io.kithdb.query.bi;
  exports io.kithdb.query.bi.draft;
  exports io.kithdb.query.interactive;
  exports io.kithdb.query.site;
  exports io.kithdb.server;
  exports io.kithdb.update;
  exports io.kithdb.validate;

  // Jackson calls the methods that give results their JSON form, which are not public.
  opens io.kithdb.cypher;
}
