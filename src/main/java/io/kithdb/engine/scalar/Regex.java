package io.kithdb.engine.scalar;

import io.kithdb.value.Texts;
import io.kithdb.value.ValueException;
import java.util.BitSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.jspecify.annotations.Nullable;

/**
 * One {@code =~} of a statement. The JDK's matcher has no time limit, so it is given a string that
 * looks at the clock when it is read, and a pattern that cannot backtrack without touching it.
 */
final class Regex {
  /** The JDK compiles a pattern without a look at the clock, in up to quadratic time. */
  private static final int MAX_LENGTH = 10_000;

  /** Always matches, and with transparent bounds asks the string for its length. */
  private static final String CHECKPOINT = "(?=)";

  private static final Pattern FLAGS =
      Pattern.compile("\\(\\?([a-zA-Z]*+)(?:-([a-zA-Z]*+))?([:)])");

  /** A quotation or an escape, which stays, or white space. */
  private static final Pattern BLANKS = Pattern.compile("(?s)(\\\\Q.*?(?:\\\\E|$)|\\\\.)|\\s");

  private static final Pattern HUGE_COUNT = Pattern.compile("(?<!\\\\x)\\{\\d{6}");

  private record Compiled(String expression, Pattern pattern) {}

  /** The pattern that was used last, which is nearly always the next one too. */
  private volatile @Nullable Compiled last;

  Object matches(Object text, Object expression, Frame frame) {
    Compiled compiled = last;
    if (compiled == null || !compiled.expression().equals(expression)) {
      frame.guard().tick();
      compiled = new Compiled((String) expression, compile((String) expression));
      last = compiled;
    }
    Matcher matcher = compiled.pattern().matcher(new Watched((String) text, frame));
    try {
      return matcher.useTransparentBounds(true).matches();
    } catch (StackOverflowError e) {
      // The JDK recurses for each repetition of a group. The matcher is all that it leaves behind.
      throw new ValueException(
          "the regular expression repeats a group too often for this string; write [ab]* for (a|b)*");
    }
  }

  private static Pattern compile(String expression) {
    if (expression.length() > MAX_LENGTH) {
      throw new ValueException(
          "a regular expression may have at most " + MAX_LENGTH + " characters");
    }
    try {
      return Pattern.compile(
          withCheckpoints(Pattern.compile(withoutComments(expression)).pattern()));
    } catch (PatternSyntaxException e) {
      throw new ValueException(
          Texts.quote(expression) + " is not a regular expression: " + e.getDescription());
    }
  }

  /** Leaves out the white space and the comments that the flag x allows, and that flag. */
  private static String withoutComments(String expression) {
    StringBuilder result = new StringBuilder();
    // For each open group, whether the flag is set. The innermost is last.
    BitSet isSet = new BitSet();
    for (int at = 0, depth = 0; at < expression.length(); ) {
      Matcher flags = FLAGS.matcher(expression).region(at, expression.length());
      int end = endOfPart(expression, at);
      if (flags.lookingAt()) {
        boolean outer = isSet.get(depth);
        depth += flags.group(3).equals(":") ? 1 : 0;
        isSet.set(
            depth,
            (outer || flags.group(1).contains("x"))
                && !String.valueOf(flags.group(2)).contains("x"));
        result.append(flags.group().replace("x", ""));
        end = flags.end();
      } else if (!isSet.get(depth)) {
        result.append(expression, at, end);
      } else if (expression.charAt(at) == '#') {
        end = expression.indexOf('\n', at) < 0 ? expression.length() : expression.indexOf('\n', at);
      } else {
        result.append(BLANKS.matcher(expression.substring(at, end)).replaceAll("$1"));
      }
      if (!flags.lookingAt() && expression.charAt(at) == '(') {
        isSet.set(depth + 1, isSet.get(depth));
        depth++;
      }
      depth -= expression.charAt(at) == ')' && depth > 0 ? 1 : 0;
      at = end;
    }
    return result.toString();
  }

  /**
   * Adds a checkpoint after each group and each quantifier of a valid expression. Without them,
   * choices that read nothing, such as {@code (|)(|)(|)}, could take exponential time unseen.
   */
  private static String withCheckpoints(String expression) {
    StringBuilder result = new StringBuilder();
    for (int at = 0; at < expression.length(); ) {
      int end = endOfPart(expression, at);
      result.append(expression, at, end);
      boolean quantified = end < expression.length() && "?*+{".indexOf(expression.charAt(end)) >= 0;
      if (")?*+}".indexOf(expression.charAt(at)) >= 0 && !quantified) {
        result.append(CHECKPOINT);

      } else if (startsAt(HUGE_COUNT, expression, at)) {
        throw new ValueException("a regular expression may demand at most 99999 repetitions");
      }
      at = end;
    }
    return result.toString();
  }

  private static boolean startsAt(Pattern part, String expression, int at) {
    return part.matcher(expression)
        .region(at, expression.length())
        .useTransparentBounds(true)
        .lookingAt();
  }

  /** The end of the escape, the class in brackets, the "(?" or the single character at an index. */
  private static int endOfPart(String expression, int start) {
    if (expression.startsWith("(?", start)) {
      return start + 2;
    }
    int at = start;
    int openClasses = 0;
    do {
      if (expression.startsWith("\\Q", at)) {
        int close = expression.indexOf("\\E", at + 2);
        at = close < 0 ? expression.length() : close + 2;
      } else if (expression.charAt(at) == '\\') {
        at += expression.startsWith("\\c", at) ? 3 : 2;
      } else if (expression.charAt(at) == '[') {
        openClasses++;
        at += expression.startsWith("[^", at) ? 2 : 1;
        // A bracket that comes first in a class stands for itself.
        at += expression.startsWith("]", at) ? 1 : 0;
      } else if (expression.charAt(at++) == ']') {
        openClasses--;
      }
    } while (openClasses > 0 && at < expression.length());
    return Math.min(at, expression.length());
  }

  /** A string that counts each use of it as work. */
  private record Watched(String text, Frame frame) implements CharSequence {
    @Override
    public char charAt(int index) {
      frame.work(1);
      return text.charAt(index);
    }

    @Override
    public int length() {
      frame.work(1);
      return text.length();
    }

    @Override
    public CharSequence subSequence(int start, int end) {
      return text.subSequence(start, end);
    }

    @Override
    public String toString() {
      return text;
    }
  }
}
