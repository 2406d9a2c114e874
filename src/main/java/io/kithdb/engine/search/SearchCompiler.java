package io.kithdb.engine.search;

import io.kithdb.engine.kernel.Worker;
import io.kithdb.store.FullTextIndex;
import io.kithdb.store.text.FieldWords;
import io.kithdb.store.text.Postings;
import io.kithdb.store.text.TextSegment;
import io.kithdb.value.Spelling;
import io.kithdb.value.Texts;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.AutomatonQuery;
import org.apache.lucene.search.BooleanClause;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.BoostQuery;
import org.apache.lucene.search.FuzzyQuery;
import org.apache.lucene.search.FuzzyTermsEnum;
import org.apache.lucene.search.MatchAllDocsQuery;
import org.apache.lucene.search.MatchNoDocsQuery;
import org.apache.lucene.search.MultiTermQuery;
import org.apache.lucene.search.PhraseQuery;
import org.apache.lucene.search.PrefixQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.StringHelper;
import org.apache.lucene.util.automaton.Automata;
import org.apache.lucene.util.automaton.ByteRunAutomaton;
import org.apache.lucene.util.automaton.Operations;
import org.apache.lucene.util.automaton.TooComplexToDeterminizeException;
import org.jspecify.annotations.Nullable;

/**
 * Turns a parsed search into {@link SegmentMatches}. It counts only live documents, over all
 * tables, so a score depends on the texts of the snapshot and not on their history.
 */
final class SearchCompiler {
  private static final int MAX_DEPTH = 100;
  private final String text;
  private final List<String> fields;
  private final List<PlacedSegment> segments;
  private final Analyzer analyser;
  private final Worker worker;

  /** The analyser is the index's own, which reads the stored texts for a phrase. */
  SearchCompiler(
      String text,
      List<String> fields,
      List<PlacedSegment> segments,
      Analyzer analyser,
      Worker worker) {
    this.text = text;
    this.fields = fields;
    this.segments = segments;
    this.analyser = analyser;
    this.worker = worker;
  }

  /** A segment with the texts that it is made of, and the place of its table among the hits. */
  record PlacedSegment(FullTextIndex index, TextSegment segment, long firstPlace) {}

  /** A part of a search. */
  @FunctionalInterface
  interface SearchPart {
    /** Its matches in the segment with a number, or null if there can be none. */
    @Nullable SegmentMatches in(int segment);
  }

  SearchPart compile(Query query) {
    return compile(query, 1, 0);
  }

  private SearchPart compile(Query query, float boost, int depth) {
    if (depth > MAX_DEPTH || Float.isInfinite(boost)) {
      throw SearchParser.malformed(
          text, depth > MAX_DEPTH ? "it is too complex" : "a boost is too large");
    } else if (query instanceof TermQuery word) {
      return word(word.getTerm(), boost);
    } else if (query instanceof BooleanQuery parts) {
      return combination(parts, boost, depth);
    } else if (query instanceof BoostQuery boosted) {
      return compile(boosted.getQuery(), boost * boosted.getBoost(), depth + 1);
    } else if (query instanceof PhraseQuery phrase && phrase.getSlop() == 0) {
      return phrase(phrase, boost);
    } else if (query instanceof MultiTermQuery pattern) {
      return pattern(pattern, boost);
    } else if (query instanceof MatchNoDocsQuery) {
      return number -> null;
    } else if (query instanceof MatchAllDocsQuery) {
      return number -> {
        BitSet all = new BitSet();
        all.set(0, segment(number).size());
        return new SetMatches(all, boost);
      };
    }
    throw SearchParser.malformed(
        text,
        query instanceof PhraseQuery
            ? "a phrase cannot have a distance; join its words with AND"
            : "this analyser gives several words for one place");
  }

  private SearchPart combination(BooleanQuery query, float boost, int depth) {
    List<BooleanClause> clauses = query.clauses();
    List<SearchPart> parts = new ArrayList<>();
    for (BooleanClause clause : clauses) {
      parts.add(compile(clause.getQuery(), boost, depth + 1));
    }
    if (parts.size() == 1 && !clauses.get(0).isProhibited()) {
      return parts.get(0);
    }
    return number -> {
      List<SegmentMatches> required = new ArrayList<>();
      List<SegmentMatches> optional = new ArrayList<>();
      List<SegmentMatches> excluded = new ArrayList<>();
      for (int i = 0; i < parts.size(); i++) {
        BooleanClause clause = clauses.get(i);
        SegmentMatches matches = parts.get(i).in(number);
        if (matches != null) {
          (clause.isRequired() ? required : clause.isProhibited() ? excluded : optional)
              .add(matches);
        } else if (clause.isRequired()) {
          return null;
        }
      }
      if (required.isEmpty()
          && optional.size() <= 1
          && (optional.isEmpty() || excluded.isEmpty())) {
        return optional.isEmpty() ? null : optional.get(0);
      }
      return new BooleanMatches(required, optional, excluded);
    };
  }

  private SearchPart word(Term word, float boost) {
    int field = field(word.field());
    int[] places = find(field, word.bytes());
    return matching(field, places, scorer(field, boost * rarity(field, places)));
  }

  private SearchPart matching(int field, int[] places, Bm25 scorer) {
    return number ->
        places[number] < 0
            ? null
            : new WordMatches(segment(number).field(field), places[number], scorer);
  }

  private SearchPart phrase(PhraseQuery phrase, float boost) {
    int field = field(phrase.getField());
    List<int[]> places =
        Stream.of(phrase.getTerms()).map(word -> find(field, word.bytes())).toList();
    Bm25 scorer =
        scorer(field, boost * places.stream().mapToDouble(each -> rarity(field, each)).sum());
    return number -> {
      List<SegmentMatches> words = new ArrayList<>();
      for (int[] each : places) {
        SegmentMatches matches = matching(field, each, scorer).in(number);
        if (matches == null) {
          return null;
        }
        words.add(matches);
      }
      return new PhraseMatches(
          words,
          segment(number).field(field),
          document ->
              occurrences(
                  phrase, segments.get(number).index.texts(field, segment(number).row(document))),
          scorer);
    };
  }

  /** A phrase does not run from one string of a list into the next. */
  private int occurrences(PhraseQuery phrase, List<String> texts) {
    int count = 0;
    for (String stored : texts) {
      worker.spend(stored.length());
      count +=
          PhraseMatches.occurrences(analyser, stored, phrase.getTerms(), phrase.getPositions());
    }
    return count;
  }

  /** A prefix reads only its own words. Any other pattern is tried on every word of the field. */
  private SearchPart pattern(MultiTermQuery query, float boost) {
    int field = field(query.getField());
    BytesRef prefix =
        query instanceof PrefixQuery known ? known.getPrefix().bytes() : new BytesRef();
    List<ByteRunAutomaton> tests = query instanceof PrefixQuery ? List.of() : automata(query);
    return number -> {
      FieldWords words = segment(number).field(field);
      BitSet[] byEdits =
          Stream.generate(BitSet::new).limit(Math.max(1, tests.size())).toArray(BitSet[]::new);
      int first = words.find(prefix.bytes, prefix.offset, prefix.offset + prefix.length);
      BytesRef word = new BytesRef(words.bytes());
      for (int i = first < 0 ? -first - 1 : first; i < words.size(); i++) {
        word.offset = words.start(i);
        word.length = words.start(i + 1) - word.offset;
        worker.spend(word.length);
        if (!StringHelper.startsWith(word, prefix)) {
          break;
        }
        int edits = tests.size();
        while (edits > 0 && tests.get(edits - 1).run(word.bytes, word.offset, word.length)) {
          edits--;
        }
        if (edits < byEdits.length) {
          addAll(words.postings(i), byEdits[edits]);
        }
      }
      return nearestFirst(byEdits, boost);
    };
  }

  /**
   * A document scores by its nearest word: the whole boost without an edit, half with one, and a
   * third with two.
   */
  private static @Nullable SegmentMatches nearestFirst(BitSet[] byEdits, float boost) {
    List<SegmentMatches> parts = new ArrayList<>();
    for (int edits = 0; edits < byEdits.length; edits++) {
      for (int fewer = 0; fewer < edits; fewer++) {
        byEdits[edits].andNot(byEdits[fewer]);
      }
      if (!byEdits[edits].isEmpty()) {
        parts.add(new SetMatches(byEdits[edits], boost / (1 + edits)));
      }
    }
    return parts.size() > 1
        ? new BooleanMatches(List.of(), parts, List.of())
        : parts.isEmpty() ? null : parts.get(0);
  }

  /**
   * A test for each number of edits that a search allows, from none. Each accepts what the one
   * before does.
   */
  private List<ByteRunAutomaton> automata(MultiTermQuery query) {
    try {
      if (query instanceof FuzzyQuery fuzzy) {
        return IntStream.rangeClosed(0, fuzzy.getMaxEdits())
            .mapToObj(
                edits ->
                    edits == 0
                        ? new ByteRunAutomaton(Automata.makeString(fuzzy.getTerm().text()))
                        : new FuzzyQuery(fuzzy.getTerm(), edits).getAutomata().runAutomaton)
            .toList();
      }
      AutomatonQuery pattern = (AutomatonQuery) query;
      return List.of(
          new ByteRunAutomaton(
              pattern.getAutomaton(),
              pattern.isAutomatonBinary(),
              Operations.DEFAULT_DETERMINIZE_WORK_LIMIT));
    } catch (TooComplexToDeterminizeException | FuzzyTermsEnum.FuzzyTermsException e) {
      throw SearchParser.malformed(text, "it is too complex");
    }
  }

  private void addAll(Postings postings, BitSet documents) {
    worker.spend(postings.size());
    for (int document = postings.advance(0);
        document != Postings.END;
        document = postings.advance(document + 1)) {
      documents.set(document);
    }
  }

  /** The place of a word in each segment; negative where it is absent. */
  private int[] find(int field, BytesRef word) {
    int[] places = new int[segments.size()];
    worker.spend(places.length);
    Arrays.setAll(
        places,
        number ->
            segment(number).field(field).find(word.bytes, word.offset, word.offset + word.length));
    return places;
  }

  private double rarity(int field, int[] places) {
    long having = 0;
    long all = 0;
    for (int number = 0; number < places.length; number++) {
      having += places[number] < 0 ? 0 : segment(number).documentsWith(field, places[number]);
      all += segment(number).documents(field);
    }
    return Bm25.rarity(having, all);
  }

  private Bm25 scorer(int field, double weight) {
    long words = 0;
    long documents = 0;
    for (PlacedSegment placed : segments) {
      words += placed.segment.words(field);
      documents += placed.segment.documents(field);
    }
    return Bm25.of(weight, documents == 0 ? 1 : (double) words / documents);
  }

  private int field(String name) {
    int field = fields.indexOf(name);
    if (field < 0) {
      throw SearchParser.malformed(
          text,
          "the index has no property " + Texts.quote(name) + Spelling.hintOrAll(name, fields));
    }
    return field;
  }

  private TextSegment segment(int number) {
    return segments.get(number).segment;
  }
}
