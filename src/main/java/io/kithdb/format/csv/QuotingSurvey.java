package io.kithdb.format.csv;

import io.kithdb.graph.DataException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Decides the quoting of a file from all of its records, in one more pass over it.
 *
 * <p>Each quoting is tried. Those under which a record is broken drop out. Of the rest, the one
 * with the fewest oddities wins, and among equals the likeliest. If an equal reads some text in
 * another way, the file has two readings, and the user is told. If all drop out, the one that got
 * furthest is taken, so that the parser refuses the record that is really broken.
 */
final class QuotingSurvey {
  private static final int BLOCK_BYTES = 1 << 18;

  private final Path path;
  private final Dialect usual;
  private final CsvFile.Context context;
  private final List<QuotingTrial> trials = new ArrayList<>();

  /** Whether the file has {@code \N} where other writers have an empty field. */
  private boolean hasEscapedNulls;

  /** Whether the keys of the file or of its data set confirm that {@code \N} is null. */
  private boolean isEscapedNullConfirmed;

  /** The quoting of the dump that the file is part of, if another file shows one. */
  private @Nullable Quoting ofDump;

  /**
   * Prepares the trials.
   *
   * @param isQuoted whether it is known already that fields are quoted
   */
  QuotingSurvey(Path path, CsvFile.Shape shape, Preamble preamble, boolean isQuoted) {
    this.path = path;
    this.usual = preamble.dialect();
    this.context = shape.context();
    int width = preamble.width();
    int fewest = width > 0 ? width : context.hasEqualRows() ? shape.columns() : 0;
    int most = width > 0 || context.hasEqualRows() ? width : Integer.MAX_VALUE;
    Stream.concat(Stream.of(usual.quoting()), Stream.of(Quoting.values()))
        .distinct()
        .filter(quoting -> quoting.hasQuotes() || !isQuoted)
        .forEach(quoting -> trials.add(new QuotingTrial(usual.with(quoting), fewest, most)));
  }

  /** Reads the records, which start at an offset of the file's text. */
  Quoting decide(int start) {
    read(start);
    String nullSpelling = context.nullSpelling();
    isEscapedNullConfirmed = Cells.ESCAPED_NULL.equals(nullSpelling);
    hasEscapedNulls &= nullSpelling == null || isEscapedNullConfirmed;
    ofDump = context.quotingOfDump(usual.separator());
    List<QuotingTrial> possible = trials.stream().filter(this::isPossible).toList();
    if (possible.isEmpty()) {
      return Collections.max(
              trials.stream().filter(trial -> isUsual(trial) || mayBeTheBrokenOne(trial)).toList(),
              Comparator.comparingLong(trial -> trial.brokenAt))
          .quoting;
    }
    QuotingTrial best =
        Collections.min(
            possible, Comparator.comparingLong(this::doubt).thenComparingInt(this::rank));
    Quoting chosen = context.options().quoting();
    if (best.quoting != chosen) {
      rivalOf(best).ifPresent(rival -> warn(best, rival));
    }
    return best.quoting;
  }

  /** The quoting to suggest for a file that {@link #decide} has left with a broken quote. */
  Quoting likeliestWithoutQuotes() {
    return trials.stream()
            .anyMatch(
                trial ->
                    trial.quoting == Quoting.TEXT
                        && !trial.isBroken()
                        && trial.escapes > 0
                        && trial.oddEscapes == 0)
        ? Quoting.TEXT
        : Quoting.PLAIN;
  }

  private void read(int start) {
    try (LineBlocks lines = new LineBlocks(path, TextInput.open(path, bytes -> {}))) {
      LineBlocks.LineBlock block = lines.read(new byte[0], Math.max(BLOCK_BYTES, start));
      int consumed = Math.min(start, block.end);
      while (block.length > 0 && trials.stream().anyMatch(trial -> !trial.isBroken())) {
        lines.consume(block, consumed, block.linesBefore(consumed));
        int size =
            Math.min(CsvFile.MAX_RECORD_BYTES, Math.max(BLOCK_BYTES, 2 * lines.rest().length));
        block = lines.read(block.bytes, size);
        hasEscapedNulls = hasEscapedNulls || hasEscapedNulls(block);
        consumed = block.end;
        for (QuotingTrial trial : trials) {
          boolean isFull = size == CsvFile.MAX_RECORD_BYTES;
          consumed =
              Math.min(consumed, trial.advance(block, lines.line(), lines.isAtEnd(), isFull));
        }
        for (QuotingTrial trial : trials) {
          trial.shift(consumed);
        }
      }
    } catch (IOException e) {
      throw new DataException(path.toString(), TextInput.explain(e), e);
    }
  }

  /** Except between tabs, a {@code \N} on a line with an empty field is more likely text. */
  private boolean hasEscapedNulls(LineBlocks.LineBlock block) {
    byte[] bytes = block.bytes;
    for (int at = Bytes.indexOfQuoteOrBackslash(bytes, 0, block.end);
        at < block.end;
        at = Bytes.indexOfQuoteOrBackslash(bytes, at + 1, block.end)) {
      if (usual.isNullAt(bytes, at)) {
        while (at > 0 && bytes[at - 1] != '\n') {
          at--;
        }
        boolean hasEmptyField = false;
        for (; bytes[at] != '\n'; at++) {
          hasEmptyField |= bytes[at] == usual.separator() && usual.endsField(bytes, at + 1);
        }
        if (!hasEmptyField || isTabbed()) {
          return true;
        }
      }
    }
    return false;
  }

  /**
   * Nearly any text can be read without quoting, also one that is cut inside quotes. So that takes
   * a sign: nulls or separators with backslashes, or tabs, between which it is common.
   */
  private boolean isPossible(QuotingTrial trial) {
    return !trial.isBroken()
        && (trial.quoting.hasQuotes()
            || isUsual(trial)
            || isChosen(trial)
            || isShown(trial)
            || trial.escapesSeparators
            || (isTabbed() && trial.oddities() == 0));
  }

  private boolean mayBeTheBrokenOne(QuotingTrial trial) {
    return trial.quoting.hasQuotes()
        ? usual.quoting().hasQuotes()
        : isChosen(trial) || isShown(trial);
  }

  /** The Hadoop generator writes any text as it is, so nothing is odd in its files. */
  private long doubt(QuotingTrial trial) {
    return isUsual(trial) && !trial.quoting.hasQuotes() && context.options().quoting() == null
        ? 0
        : trial.oddities();
  }

  private int rank(QuotingTrial trial) {
    if (isChosen(trial)) {
      return 0;
    }
    if (isShown(trial)) {
      return trial.quoting == ofDump ? 1 : trial.quoting.hasQuotes() ? 2 : 3;
    }
    return isUsual(trial) ? 4 : trial.quoting.escapesOutsideQuotes() ? 6 : 5;
  }

  /** Whether the file has the marks of a database's dump in the trial's dialect. */
  private boolean isShown(QuotingTrial trial) {
    if (trial.quoting == ofDump) {
      return true;
    }
    return hasEscapedNulls
        && (trial.quoting == Quoting.TEXT
            || (trial.quoting == Quoting.MYSQL && trial.quotesWholeColumns()));
  }

  /** Another reading that the user should know of. */
  private Optional<QuotingTrial> rivalOf(QuotingTrial best) {
    boolean isSparks =
        best.quoting == Quoting.SPARK
            && isUsual(best)
            && String.valueOf(path.getFileName()).matches("part-\\d{5}.*");
    boolean isDump = isShown(best) && isTabbed() && isEscapedNullConfirmed && fitsTheQuotes(best);
    boolean isCertain = best.oddities() == 0 && (isSparks || isDump);
    return trials.stream()
        .filter(other -> !other.readsAs(best))
        .filter(other -> isChosen(other) || (!isCertain && isRival(other, best)))
        .min(Comparator.comparingInt(this::rank));
  }

  /** Quotes around all the values of only some columns may be the writer's or part of the text. */
  private boolean fitsTheQuotes(QuotingTrial best) {
    return best.quoting.hasQuotes()
        ? !best.hasBareText
        : trials.stream().noneMatch(trial -> !trial.isBroken() && trial.quotesWholeColumns());
  }

  private boolean isRival(QuotingTrial other, QuotingTrial best) {
    if (other.isBroken() || (other.quoting == Quoting.R && !other.quotesNeedlessly())) {
      return false;
    } else if (isShown(other)
        && (other.escapes > 0 || (other.quoting == Quoting.TEXT && best.hasBareText))) {
      return other.oddEscapes == 0;
    } else if (other.escapes > 0 && other.escapes == other.listEscapes) {
      return false;
    } else if (isUsual(other) && best.quoting.escapesOutsideQuotes()) {
      return true;
    } else if (isUsual(best) && !best.quoting.hasQuotes() && other.escapes == 0) {
      return other.oddities() < best.oddities();
    }
    return other.oddities() <= best.oddities() && (isPossible(other) || other.escapes > 0);
  }

  private void warn(QuotingTrial best, QuotingTrial rival) {
    context.warn(
        CsvFile.place(path, best.firstDifference(rival))
            + (isChosen(rival)
                ? ": the file does not fit the dialect " + rival.quoting.label()
                : ": the file has two readings")
            + "; it is read as "
            + best.quoting.describe()
            + (isChosen(rival)
                ? ""
                : ", and --dialect %s or csvDialect(\"%1$s\") reads it as %s"
                    .formatted(rival.quoting.label(), rival.quoting.describe())));
  }

  private boolean isUsual(QuotingTrial trial) {
    return trial.quoting == usual.quoting();
  }

  private boolean isChosen(QuotingTrial trial) {
    return trial.quoting == context.options().quoting();
  }

  private boolean isTabbed() {
    return usual.separator() == '\t';
  }
}
