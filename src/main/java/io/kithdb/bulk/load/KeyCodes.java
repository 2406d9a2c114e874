package io.kithdb.bulk.load;

import io.kithdb.format.csv.Numbers;
import io.kithdb.format.csv.Skips;
import io.kithdb.format.csv.TextColumn;
import io.kithdb.graph.DataException;
import it.unimi.dsi.fastutil.HashCommon;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A number for each key, the same for equal texts. Plain digits stand for themselves. Thread-safe.
 */
final class KeyCodes {
  /** The code of an empty key. */
  static final long MISSING = -1;

  /** The least code of a text. A greater integer counts as its digits. */
  private static final long FIRST_TEXT = 1L << 62;

  private static final int STRIPES = 64;
  private static final Pattern DIGITS = Pattern.compile("0|[1-9]\\d{0,18}");

  /** Data frames turn a column of keys with gaps into floats. */
  private static final Pattern WHOLE_FLOAT = Pattern.compile("(0|[1-9]\\d{0,14})\\.0");

  private final List<Stripe> stripes = Stream.generate(Stripe::new).limit(STRIPES).toList();

  /**
   * The codes of a column. A cell that is no key is rejected.
   *
   * @param isExact whether "1.0" differs from "1"
   */
  long[] of(
      InputTable.InputBlock block, int column, boolean isExact, ImportChunk chunk, Skips skips) {
    long[] codes = new long[block.size()];
    TextColumn cells = block.text(column);
    for (int row = 0; row < codes.length; row++) {
      codes[row] = cells == null ? MISSING : cells.plainNumber(row);
      try {
        codes[row] = codes[row] >= 0 ? codes[row] : of(block.value(column, row), isExact);
      } catch (DataException e) {
        codes[row] = MISSING;
        chunk.reject(row, skips, () -> e);
      }
    }
    return codes;
  }

  /** The key with a code: an integer or a string. */
  Object keyOf(long code) {
    if (code < FIRST_TEXT) {
      return code;
    }
    Stripe stripe = stripes.get((int) (code % STRIPES));
    synchronized (stripe) {
      return stripe.texts.get((int) ((code - FIRST_TEXT) / STRIPES));
    }
  }

  private long of(@Nullable Object value, boolean isExact) {
    if (value instanceof Long number && number >= 0 && number < FIRST_TEXT) {
      return number;
    } else if (value == null || value.equals("") || value.equals(Double.NaN)) {
      return MISSING;
    }
    String text =
        value instanceof Double real && Double.isFinite(real)
            ? BigDecimal.valueOf(real).stripTrailingZeros().toPlainString()
            : isExact ? value.toString() : value.toString().strip();
    if (!text.isEmpty()
        && Character.isDigit(text.charAt(0))
        && ((DIGITS.matcher(text).matches()
                && Long.compareUnsigned(Long.parseUnsignedLong(text), FIRST_TEXT) < 0)
            || (!isExact && WHOLE_FLOAT.matcher(text).matches()))) {
      return Numbers.parse(text);
    }
    int index = HashCommon.mix(text.hashCode()) >>> Integer.numberOfLeadingZeros(STRIPES - 1);
    Stripe stripe = stripes.get(index);
    synchronized (stripe) {
      Integer known = stripe.places.putIfAbsent(text, stripe.texts.size());
      if (known == null) {
        stripe.texts.add(text);
      }
      return FIRST_TEXT
          + (long) STRIPES * (known == null ? stripe.texts.size() - 1 : known)
          + index;
    }
  }

  private static final class Stripe {
    final Map<String, Integer> places = new HashMap<>();
    final List<String> texts = new ArrayList<>();
  }
}
