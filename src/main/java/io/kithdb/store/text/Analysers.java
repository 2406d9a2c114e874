package io.kithdb.store.text;

import static java.util.Objects.requireNonNull;

import io.kithdb.schema.SchemaRule;
import io.kithdb.value.Spelling;
import io.kithdb.value.Texts;
import io.kithdb.value.ValueException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.CharArraySet;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.core.StopAnalyzer;
import org.apache.lucene.analysis.core.UnicodeWhitespaceAnalyzer;
import org.apache.lucene.analysis.email.UAX29URLEmailAnalyzer;
import org.apache.lucene.analysis.en.EnglishAnalyzer;
import org.apache.lucene.analysis.standard.StandardAnalyzer;
import org.apache.lucene.analysis.tokenattributes.PositionIncrementAttribute;
import org.apache.lucene.analysis.tokenattributes.TermToBytesRefAttribute;
import org.apache.lucene.util.BytesRef;

/**
 * Lucene's analysers, under Neo4j's names. Load this class only if {@link TextSegments#canAnalyse}.
 *
 * <p>An analyser keeps the last text that it has read, so each serves one job and is then closed.
 * No removed text stays in the heap that way.
 */
public final class Analysers {
  /** The longest word that Lucene can hold, in bytes. Longer ones are left out. */
  private static final int LONGEST_WORD = 32_766;

  /** The packages and classes of those that take no argument, and go by their class's name. */
  private static final String PLAIN =
      "ar.Arabic hy.Armenian eu.Basque bn.Bengali br.Brazilian "
          + "bg.Bulgarian ca.Catalan cjk.CJK classic.Classic "
          + "cz.Czech da.Danish nl.Dutch en.English et.Estonian fi.Finnish "
          + "fr.French gl.Galician de.German el.Greek hi.Hindi hu.Hungarian "
          + "id.Indonesian ga.Irish it.Italian core.Keyword lv.Latvian lt.Lithuanian "
          + "ne.Nepali no.Norwegian fa.Persian pt.Portuguese ro.Romanian ru.Russian "
          + "sr.Serbian core.Simple ckb.Sorani es.Spanish sv.Swedish ta.Tamil "
          + "te.Telugu th.Thai tr.Turkish core.Whitespace";

  private static final Map<String, Supplier<Analyzer>> BY_NAME = new TreeMap<>();

  static {
    BY_NAME.put(SchemaRule.DEFAULT_ANALYSER, () -> new FoldingAnalyser(CharArraySet.EMPTY_SET));
    BY_NAME.put(
        "standard-folding", () -> new FoldingAnalyser(EnglishAnalyzer.ENGLISH_STOP_WORDS_SET));
    BY_NAME.put("standard", () -> new StandardAnalyzer(EnglishAnalyzer.ENGLISH_STOP_WORDS_SET));
    BY_NAME.put("standard-no-stop-words", StandardAnalyzer::new);
    BY_NAME.put("stop", () -> new StopAnalyzer(EnglishAnalyzer.ENGLISH_STOP_WORDS_SET));
    BY_NAME.put("unicode_whitespace", UnicodeWhitespaceAnalyzer::new);
    for (String name : List.of("email", "url", "url_or_email")) {
      BY_NAME.put(name, UAX29URLEmailAnalyzer::new);
    }
    for (String type : PLAIN.split(" ", -1)) {
      BY_NAME.put(type.substring(type.indexOf('.') + 1).toLowerCase(Locale.ROOT), () -> load(type));
    }
  }

  private Analysers() {}

  /** In alphabetical order. */
  public static List<String> names() {
    return List.copyOf(BY_NAME.keySet());
  }

  /** Throws a {@link ValueException} if no analyser has a name. */
  public static void requireKnown(String name) {
    if (!BY_NAME.containsKey(name)) {
      throw new ValueException(
          "there is no analyser " + Texts.quote(name) + Spelling.hintOrAll(name, names()));
    }
  }

  /** A new analyser, which the caller must close. */
  public static Analyzer create(String name) {
    requireKnown(name);
    return requireNonNull(BY_NAME.get(name)).get();
  }

  public static void forEachWord(Analyzer analyser, String text, WordSink sink) {
    try (TokenStream words = analyser.tokenStream("", text)) {
      TermToBytesRefAttribute bytes = words.getAttribute(TermToBytesRefAttribute.class);
      PositionIncrementAttribute step = words.addAttribute(PositionIncrementAttribute.class);
      words.reset();
      for (int position = -1; words.incrementToken(); ) {
        position += step.getPositionIncrement();
        BytesRef word = bytes.getBytesRef();
        if (word.length <= LONGEST_WORD) {
          sink.accept(word, position);
        }
      }
      words.end();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** By its name, so that only the analysers that are used are loaded. */
  private static Analyzer load(String type) {
    try {
      return Class.forName("org.apache.lucene.analysis." + type + "Analyzer")
          .asSubclass(Analyzer.class)
          .getConstructor()
          .newInstance();
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("this release of Lucene lacks the analyser " + type, e);
    }
  }

  /** Takes the words of a text. */
  @FunctionalInterface
  public interface WordSink {
    /** The bytes are valid only during the call. Stop words leave gaps among the positions. */
    void accept(BytesRef word, int position);
  }
}
