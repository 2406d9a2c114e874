package io.kithdb.engine.kernel;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.kithdb.column.Utf8Slice;
import io.kithdb.engine.vector.DoubleVector;
import io.kithdb.engine.vector.LongVector;
import io.kithdb.engine.vector.TextVector;
import io.kithdb.engine.vector.Vector;
import io.kithdb.value.Texts;
import java.time.LocalDate;

/** Writes numbers and times as {@link Texts#of} does, the commonest without making a string. */
final class PrimitiveTexts {
  /** A time of day with its T, its fraction and its Z. */
  private static final int CLOCK_BYTES = 14;

  private long day = LongVector.NULL;
  private byte[] date = {};

  private PrimitiveTexts() {}

  static boolean accepts(Vector values) {
    return values instanceof LongVector || values instanceof DoubleVector;
  }

  static TextVector of(Vector values, Worker worker) {
    TextOutput out = new TextOutput(values.size, worker, values);
    long[] integers = Kernel.longs(values, LongVector.Meaning.INTEGER);
    long[] millis = Kernel.longs(values, LongVector.Meaning.DATETIME);
    PrimitiveTexts writer = new PrimitiveTexts();
    for (int i = out.next(0); i < values.size; i = out.next(i + 1)) {
      Utf8Slice text;
      if (integers != null) {
        text = decimal(integers[i], out.slice);
      } else if (millis != null) {
        text = writer.datetime(millis[i], out.slice);
      } else {
        text = out.slice.set(requireNonNull(Texts.of(values.get(i))));
      }
      out.add(text, text.from(), text.to());
    }
    return out.build();
  }

  private static Utf8Slice decimal(long number, Utf8Slice slice) {
    int end = 20;
    byte[] digits = slice.room(end);
    int at = end;
    for (long rest = Math.abs(number); rest > 0 || at == end; rest /= 10) {
      digits[--at] = (byte) ('0' + rest % 10);
    }
    if (number < 0) {
      digits[--at] = '-';
    }
    return slice.set(digits, at, end);
  }

  private Utf8Slice datetime(long time, Utf8Slice slice) {
    if (TimeKernels.dayOf(time) != day) {
      day = TimeKernels.dayOf(time);
      date = LocalDate.ofEpochDay(day).toString().getBytes(UTF_8);
    }
    byte[] text = slice.room(date.length + CLOCK_BYTES);
    System.arraycopy(date, 0, text, 0, date.length);
    int millis = (int) (time - day * TimeKernels.DAY);
    int end = twoDigits('T', millis / 3_600_000, text, date.length);
    end = twoDigits(':', millis / 60_000 % 60, text, end);
    end = twoDigits(':', millis / 1000 % 60, text, end);
    if (millis % 1000 != 0) {
      end = twoDigits('.', millis % 1000 / 10, text, end);
      text[end] = (byte) ('0' + millis % 10);
      end += millis % 10 != 0 ? 1 : millis % 100 != 0 ? 0 : -1;
    }
    text[end] = 'Z';
    return slice.set(text, 0, end + 1);
  }

  private static int twoDigits(char before, int number, byte[] text, int at) {
    text[at] = (byte) before;
    text[at + 1] = (byte) ('0' + number / 10);
    text[at + 2] = (byte) ('0' + number % 10);
    return at + 3;
  }
}
