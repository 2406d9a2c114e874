package io.kithdb.engine.kernel;

import static io.kithdb.graph.Table.NONE;

import io.kithdb.column.Utf8Slice;
import io.kithdb.engine.expr.Function;
import io.kithdb.engine.scalar.Strings;
import io.kithdb.engine.vector.ListVector;
import io.kithdb.engine.vector.LongVector;
import io.kithdb.engine.vector.TextVector;
import io.kithdb.engine.vector.Utf8Vector;
import io.kithdb.engine.vector.Vector;
import org.jspecify.annotations.Nullable;

/** The loops that compute texts from texts, as bytes. Positions and lengths count code points. */
final class TextFunctions {
  /** The most bytes of one code point. */
  private static final int MAX_WIDTH = 4;

  /** A longer part is sought in a way that looks at the clock. */
  static final int MAX_PART = 64;

  private TextFunctions() {}

  /** The kernel of a function, if it is one of these. */
  static @Nullable Kernel of(Function function) {
    return switch (function) {
      case TO_LOWER, LOWER -> onTexts((texts, operands, worker) -> withCase(texts, false, worker));
      case TO_UPPER, UPPER -> onTexts((texts, operands, worker) -> withCase(texts, true, worker));
      case CHAR_LENGTH, CHARACTER_LENGTH ->
          onTexts((texts, operands, worker) -> lengths(texts, worker));
      case LEFT, RIGHT, SUBSTRING ->
          onTexts((texts, operands, worker) -> substring(function, texts, operands, worker));
      case TRIM, BTRIM, LTRIM, RTRIM ->
          onTexts(
              (texts, operands, worker) ->
                  operands.length > 1 ? null : trim(function, texts, worker));
      case REPLACE -> onTexts(TextFunctions::replace);
      case SPLIT ->
          onTexts(
              (texts, operands, worker) -> {
                Utf8Slice separator = part(operands[1]);
                return separator == null ? null : split(texts, separator, worker);
              });
      case TO_STRING, TO_STRING_OR_NULL ->
          (operands, count, worker) ->
              count < KernelCall.MIN_ROWS ? null : asTexts(operands[0], worker);
      default -> null;
    };
  }

  /**
   * The kernel of {@code split(text, separator)[index]}, which looks no further than that piece.
   */
  static Kernel splitPart() {
    return onTexts(
        (texts, operands, worker) -> {
          Utf8Slice separator = part(operands[1]);
          if (separator == null
              || !(Kernel.scalar(operands[2]) instanceof Long index)
              || index < 0) {
            return null;
          }
          TextOutput out = new TextOutput(texts.size, worker, texts);
          for (int i = out.next(0); i < texts.size; i = out.next(i + 1)) {
            if (!piece(
                texts.readStart(i, MAX_PART, out.slice), texts.length(i), separator, index, out)) {
              piece(texts.read(i, out.slice), texts.length(i), separator, index, out);
            }
          }
          return out.build();
        });
  }

  /** Adds a piece or null, and returns true, unless more of the text must be read to know it. */
  private static boolean piece(
      Utf8Slice text, int length, Utf8Slice separator, long index, TextOutput out) {
    int from = text.from();
    int end = text.indexOf(separator, from);
    long skipped = 0;
    for (; skipped < index && end != NONE; skipped++) {
      from = end + separator.length();
      end = text.indexOf(separator, from);
    }
    if (end == NONE && text.length() < length) {
      return false;
    } else if (skipped < index) {
      out.texts.addNull();
    } else {
      out.add(text, from, end == NONE ? text.to() : end);
    }
    return true;
  }

  /** Strings joined with strings, or also with numbers and times. Null for other operands. */
  static @Nullable Vector concatenate(
      Vector[] operands, int count, boolean converts, Worker worker) {
    if (count < KernelCall.MIN_ROWS
        || (PrimitiveTexts.accepts(operands[0]) && PrimitiveTexts.accepts(operands[1]))) {
      return null;
    }
    TextVector left = converts ? asTexts(operands[0], worker) : TextVector.of(operands[0]);
    TextVector right =
        left == null ? null : converts ? asTexts(operands[1], worker) : TextVector.of(operands[1]);
    if (left == null || right == null) {
      return null;
    }
    TextOutput out = new TextOutput(count, worker, left, right);
    for (int i = out.next(0); i < count; i = out.next(i + 1)) {
      Utf8Slice first = left.read(i & Kernel.mask(left), out.slice);
      out.append(first, first.from(), first.to());
      Utf8Slice second = right.read(i & Kernel.mask(right), out.slice);
      out.add(second, second.from(), second.to());
    }
    return out.build();
  }

  static LongVector lengths(TextVector texts, Worker worker) {
    long[] lengths = worker.pool().longs(texts.size);
    texts.prefetch(0, texts.size);
    Utf8Slice slice = new Utf8Slice();
    for (int i = 0; i < texts.size; i++) {
      if (i > 0 && texts.repeats(i)) {
        lengths[i] = lengths[i - 1];
      } else {
        lengths[i] = texts.isNull(i) ? LongVector.NULL : texts.read(i, slice).codePoints();
        worker.spend(slice.length() / Long.BYTES);
      }
    }
    return new LongVector(LongVector.Meaning.INTEGER, lengths, texts.size);
  }

  /** The pieces are stretches of one copy of their text. The separator must not be empty. */
  static ListVector split(TextVector texts, Utf8Slice separator, Worker worker) {
    TextOutput out = new TextOutput(texts.size, worker, texts);
    int[] starts = new int[texts.size];
    int[] lengths = new int[texts.size];
    for (int i = 0; i < texts.size; i++) {
      if (texts.isNull(i) || (i > 0 && texts.repeats(i))) {
        starts[i] = texts.isNull(i) ? NONE : starts[i - 1];
        lengths[i] = texts.isNull(i) ? 0 : lengths[i - 1];
        continue;
      }
      Utf8Slice text = texts.read(i, out.slice);
      int shift = out.append(text, text.from(), text.to()) - text.from();
      starts[i] = out.texts.size();
      for (int from = text.from(), end = from; from <= text.to(); from = end + separator.length()) {
        int found = text.indexOf(separator, from);
        end = found == NONE ? text.to() : found;
        out.texts.addStretch(from + shift, end - from);
        out.check();
      }
      lengths[i] = out.texts.size() - starts[i];
    }
    return new ListVector(out.build(), starts, lengths, texts.size);
  }

  static Utf8Vector withCase(TextVector texts, boolean upper, Worker worker) {
    TextOutput out = new TextOutput(texts.size, worker, texts);
    for (int i = out.next(0); i < texts.size; i = out.next(i + 1)) {
      Utf8Slice text = texts.read(i, out.slice);
      int from = out.append(text, text.from(), text.to());
      if ((upper ? CaseChanger.UPPER : CaseChanger.LOWER)
          .change(out.texts.data(), from, from + text.length())) {
        out.texts.finish();
      } else {
        text.set(Strings.withCase(text.toString(), upper, worker.frame()));
        out.texts.discard();
        out.add(text, text.from(), text.to());
      }
    }
    return out.build();
  }

  private static @Nullable Vector substring(
      Function function, TextVector texts, Vector[] operands, Worker worker) {
    Vector last = operands[operands.length - 1];
    long[] firsts = Kernel.longs(operands[1], LongVector.Meaning.INTEGER);
    long[] lasts = Kernel.longs(last, LongVector.Meaning.INTEGER);
    if (firsts == null || lasts == null) {
      return null;
    }
    TextOutput out = new TextOutput(texts.size, worker, texts, operands[1], last);
    boolean isCut = function == Function.LEFT || operands.length > 2;
    for (int i = out.next(0); i < texts.size; i = out.next(i + 1)) {
      long first = firsts[i & Kernel.mask(operands[1])];
      long length = isCut ? lasts[i & Kernel.mask(last)] : Long.MAX_VALUE;
      if (first < 0 || length < 0) {
        return null;
      }
      long start = function == Function.SUBSTRING ? first : 0;
      Utf8Slice text =
          texts.readStart(i, (int) (MAX_WIDTH * ((double) start + (double) length)), out.slice);
      int from =
          text.skip(text.from(), function == Function.RIGHT ? text.codePoints() - first : start);
      out.add(text, from, length >= text.length() ? text.to() : text.skip(from, length));
    }
    return out.build();
  }

  private static Vector trim(Function function, TextVector texts, Worker worker) {
    TextOutput out = new TextOutput(texts.size, worker, texts);
    for (int i = out.next(0); i < texts.size; i = out.next(i + 1)) {
      Utf8Slice text = texts.read(i, out.slice);
      // Only a text with a space, a control or a letter beyond ASCII at an end can lose anything.
      if (text.length() > 0
          && (text.bytes()[text.from()] <= ' ' || text.bytes()[text.to() - 1] <= ' ')) {
        String whole = text.toString();
        text.set(
            function == Function.LTRIM
                ? whole.stripLeading()
                : function == Function.RTRIM ? whole.stripTrailing() : whole.strip());
      }
      out.add(text, text.from(), text.to());
    }
    return out.build();
  }

  private static @Nullable Vector replace(TextVector texts, Vector[] operands, Worker worker) {
    Utf8Slice part = part(operands[1]);
    if (part == null
        || !(Kernel.scalar(operands[2]) instanceof String other)
        || !Utf8Slice.canEncode(other)) {
      return null;
    }
    Utf8Slice replacement = new Utf8Slice().set(other);
    TextOutput out = new TextOutput(texts.size, worker, texts);
    for (int i = out.next(0); i < texts.size; i = out.next(i + 1)) {
      Utf8Slice text = texts.read(i, out.slice);
      int from = text.from();
      for (int at = text.indexOf(part, from); at != NONE; at = text.indexOf(part, from)) {
        out.append(text, from, at);
        out.append(replacement, replacement.from(), replacement.to());
        from = at + part.length();
      }
      out.add(text, from, text.to());
    }
    return out.build();
  }

  /** What {@code toString} gives, or null unless the values are all strings or all primitive. */
  private static @Nullable TextVector asTexts(Vector values, Worker worker) {
    return PrimitiveTexts.accepts(values)
        ? PrimitiveTexts.of(values, worker)
        : TextVector.of(values);
  }

  /** The bytes of a string that all rows share, if it is neither empty nor long. */
  private static @Nullable Utf8Slice part(Vector operand) {
    return Kernel.scalar(operand) instanceof String text
            && !text.isEmpty()
            && text.length() <= MAX_PART
            && Utf8Slice.canEncode(text)
        ? new Utf8Slice().set(text)
        : null;
  }

  /** A few strings are quicker to handle as they are than to turn into bytes. */
  private static Kernel onTexts(OnTexts operation) {
    return (operands, count, worker) -> {
      TextVector texts =
          (count < KernelCall.MIN_ROWS && !(operands[0] instanceof TextVector))
                  || operands[0].size < count
              ? null
              : TextVector.of(operands[0]);
      return texts == null ? null : operation.apply(texts, operands, worker);
    };
  }

  @FunctionalInterface
  private interface OnTexts {
    @Nullable Vector apply(TextVector texts, Vector[] operands, Worker worker);
  }
}
