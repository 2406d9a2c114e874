package io.kithdb.engine.regex;

import io.kithdb.column.Utf8Slice;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.jspecify.annotations.Nullable;

/**
 * Reads those of the JDK's regular expressions that an automaton can match: without back
 * references, lookaround, possessive quantifiers and the rarer flags. It finds only their
 * structure. Which code points a class, an escape or a letter stands for is asked of the JDK.
 */
public final class RegexParser {
  private static final int MAX_LENGTH = 500;

  /** A class without nested ones, an escape for one code point, or one that is not special. */
  private static final Pattern ATOM =
      Pattern.compile(
          "\\[\\^?+(?:[^\\[\\]\\\\]|\\\\[^cQ])++\\]"
              + "|\\\\(?:[dDsSwWhHvVtnrfae]|[pP](?:\\{[^}]*\\}|[A-Z])|x\\p{XDigit}{2}|u[^dD]...|[^\\p{Alnum}])"
              + "|[^\\\\\\[(){|?*+^$]",
          Pattern.DOTALL);

  private static final Pattern FLAGS = Pattern.compile("\\(\\?([isu]*)([:)])");
  private static final Pattern GROUP = Pattern.compile("\\((?:\\?<[a-zA-Z]\\w*>)?+(?!\\?)");
  private static final Pattern QUANTIFIER =
      Pattern.compile("(?:([?*+])|\\{(\\d{1,3})(,(\\d{1,3})?)?\\})\\??");

  private final String expression;
  private int at;
  private String flags = "";
  private int anchors;

  private RegexParser(String expression) {
    this.expression = expression;
  }

  /** The tree of an expression, or null if it is not valid or not of this kind. */
  public static @Nullable RegexNode parse(String expression) {
    if (expression.length() > MAX_LENGTH || !Utf8Slice.canEncode(expression)) {
      return null;
    }
    try {
      RegexParser parser = new RegexParser(Pattern.compile(expression).pattern());
      RegexNode tree = parser.alternation();
      return parser.at == expression.length() ? tree : null;
    } catch (PatternSyntaxException e) {
      return null;
    }
  }

  private @Nullable RegexNode alternation() {
    List<RegexNode> choices = new ArrayList<>();
    do {
      List<RegexNode> parts = new ArrayList<>();
      while (at < expression.length() && "|)".indexOf(expression.charAt(at)) < 0) {
        RegexNode part = repetition();
        if (part == null) {
          return null;
        }
        parts.add(part);
      }
      choices.add(new RegexNode.Concatenation(parts));
    } while (take("|"));
    return choices.size() == 1 ? choices.get(0) : new RegexNode.Alternation(choices);
  }

  private @Nullable RegexNode repetition() {
    Matcher setting = FLAGS.matcher(expression).region(at, expression.length());
    if (setting.lookingAt() && setting.group(2).equals(")")) {
      at = setting.end();
      flags += setting.group(1);
      return new RegexNode.Concatenation(List.of());
    }
    int anchorsBefore = anchors;
    RegexNode part = part();
    Matcher quantifier = take(QUANTIFIER);
    if (part == null || quantifier == null) {
      return part;
    } else if (anchors > anchorsBefore) {
      // The JDK ends a repetition at an empty match, so its answers can differ.
      return null;
    } else if (quantifier.group(1) != null) {
      int most = quantifier.group(1).equals("?") ? 1 : RegexNode.Repetition.UNBOUNDED;
      return new RegexNode.Repetition(part, quantifier.group(1).equals("+") ? 1 : 0, most);
    }
    int least = Integer.parseInt(quantifier.group(2));
    int most =
        quantifier.group(4) != null
            ? Integer.parseInt(quantifier.group(4))
            : quantifier.group(3) == null ? least : RegexNode.Repetition.UNBOUNDED;
    return new RegexNode.Repetition(part, least, most);
  }

  private @Nullable RegexNode part() {
    Matcher setting = take(FLAGS);
    if (setting != null || take(GROUP) != null) {
      String outer = flags;
      flags += setting == null ? "" : setting.group(1);
      RegexNode inner = alternation();
      flags = outer;
      return take(")") ? inner : null;
    }
    RegexNode.Anchor anchor = anchor();
    if (anchor != null) {
      anchors++;
      return anchor;
    }
    Matcher atom = take(ATOM);
    if (atom == null || (flags.contains("u") && mayFoldOddly(atom.group()))) {
      return null;
    }
    Matcher test = Pattern.compile("(?" + flags + ":" + atom.group() + ")").matcher("");
    return new RegexNode.Atom(codePoint -> test.reset(Character.toString(codePoint)).matches());
  }

  /** The JDK folds a letter without a capital of its own differently alone than beside others. */
  private static boolean mayFoldOddly(String atom) {
    int letter = atom.codePointBefore(atom.length());
    return atom.startsWith("\\x")
        || atom.startsWith("\\u")
        || (Character.isLowerCase(letter) && Character.toUpperCase(letter) == letter);
  }

  private RegexNode.@Nullable Anchor anchor() {
    if (take("^")) {
      return RegexNode.Anchor.START;
    } else if (take("$")) {
      return RegexNode.Anchor.END;
    } else if (take("\\b")) {
      return RegexNode.Anchor.WORD_BOUNDARY;
    }
    return take("\\B") ? RegexNode.Anchor.NO_WORD_BOUNDARY : null;
  }

  private boolean take(String text) {
    boolean found = expression.startsWith(text, at);
    at += found ? text.length() : 0;
    return found;
  }

  private @Nullable Matcher take(Pattern pattern) {
    Matcher matcher = pattern.matcher(expression).region(at, expression.length());
    if (!matcher.lookingAt()) {
      return null;
    }
    at = matcher.end();
    return matcher;
  }
}
