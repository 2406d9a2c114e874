package io.kithdb.store.text;

import java.io.IOException;
import java.text.Normalizer;
import java.util.Locale;
import java.util.regex.Pattern;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.CharArraySet;
import org.apache.lucene.analysis.StopFilter;
import org.apache.lucene.analysis.TokenFilter;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.Tokenizer;
import org.apache.lucene.analysis.miscellaneous.ASCIIFoldingFilter;
import org.apache.lucene.analysis.standard.StandardTokenizer;
import org.apache.lucene.analysis.tokenattributes.CharTermAttribute;

/** Cuts a text at Unicode's word boundaries, and folds case and accents. */
final class FoldingAnalyser extends Analyzer {
  private final CharArraySet stopWords;

  FoldingAnalyser(CharArraySet stopWords) {
    this.stopWords = stopWords;
  }

  @Override
  protected TokenStreamComponents createComponents(String field) {
    Tokenizer words = new StandardTokenizer();
    TokenStream folded = normalize(field, words);
    return new TokenStreamComponents(
        words, stopWords.isEmpty() ? folded : new StopFilter(folded, stopWords));
  }

  @Override
  protected TokenStream normalize(String field, TokenStream in) {
    return new FoldingFilter(in);
  }

  /**
   * Lucene's folding alone knows neither accents that are characters of their own, nor those of
   * Greek.
   */
  private static final class FoldingFilter extends TokenFilter {
    private static final Pattern ACCENTS = Pattern.compile("[\\x{300}-\\x{36F}]+");
    private final CharTermAttribute word = addAttribute(CharTermAttribute.class);

    FoldingFilter(TokenStream in) {
      super(in);
    }

    @Override
    public boolean incrementToken() throws IOException {
      if (!input.incrementToken()) {
        return false;
      }
      char[] letters = word.buffer();
      int all = 0;
      for (int i = 0; i < word.length(); i++) {
        char letter = letters[i];
        all |= letter;
        letters[i] = letter >= 'A' && letter <= 'Z' ? (char) (letter + 'a' - 'A') : letter;
      }
      if (all >= 0x80) {
        String folded = fold(word.toString());
        word.setEmpty().append(folded);
      }
      return true;
    }

    private static String fold(String word) {
      String bare =
          ACCENTS
              .matcher(Normalizer.normalize(word.toLowerCase(Locale.ROOT), Normalizer.Form.NFD))
              .replaceAll("");
      char[] letters = Normalizer.normalize(bare, Normalizer.Form.NFC).toCharArray();
      // Lucene spells a letter with at most four.
      char[] plain = new char[4 * letters.length];
      return new String(
              plain, 0, ASCIIFoldingFilter.foldToASCII(letters, 0, plain, 0, letters.length))
          .toLowerCase(Locale.ROOT)
          .replace('ς', 'σ');
    }
  }
}
