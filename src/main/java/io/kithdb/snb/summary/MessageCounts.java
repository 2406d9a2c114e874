package io.kithdb.snb.summary;

import static io.kithdb.snb.batch.IntProperty.CREATOR;
import static io.kithdb.snb.batch.IntProperty.LANGUAGE;
import static io.kithdb.snb.batch.IntProperty.LENGTH;
import static io.kithdb.snb.batch.IntProperty.ROOT;

import io.kithdb.column.CountedNumbers;
import io.kithdb.column.PackedNumbers;
import io.kithdb.engine.Tally;
import io.kithdb.engine.Work;
import io.kithdb.graph.Window;
import io.kithdb.snb.batch.Batch;
import io.kithdb.snb.batch.Batches;
import io.kithdb.snb.batch.Codes;
import io.kithdb.store.view.WindowView;
import java.util.List;

/** Counts the messages of a window for each person, mostly from the summaries of their blocks. */
public final class MessageCounts {
  /** A summary takes a few microseconds to add. */
  private static final int MORSEL_BLOCKS = 4;

  private MessageCounts() {}

  /** The messages whose thread also began in the window, by the person who began it. */
  public static Tally byInitiator(Work work, Window window) {
    return new ByInitiator(window).into(work.tally(work.graph().persons()), work, MORSEL_BLOCKS);
  }

  /**
   * The messages with content that are shorter than a limit, in a thread of one of some languages,
   * by their creator.
   */
  public static Tally textsByCreator(
      Work work, Window window, List<String> languages, int lengthLimit) {
    return new TextsByCreator(
            window, Codes.ofLanguages(work.graph().messages(), languages), lengthLimit)
        .into(work.tally(work.graph().persons()), work, MORSEL_BLOCKS);
  }

  private static final class ByInitiator extends SummarisedScan<Tally> {
    ByInitiator(Window window) {
      super(window);
    }

    @Override
    void addRows(Tally sink, Batch messages, int sign) {
      messages.follow(ROOT).keepIn(window).follow(CREATOR).addEachTo(sink, sign);
    }

    @Override
    void addSummary(Tally sink, MessageSummary summary, Work work) {
      WindowView stored = (WindowView) window;
      CountedNumbers own = summary.initiators();
      sink.countPacked(own.numbers(), own.counts(), 0, own.numbers().size());

      PackedNumbers roots = summary.otherRoots().numbers();
      PackedNumbers counts = summary.otherRoots().counts();
      int from = roots.countBelow(stored.fromRow());
      int to = roots.countBelow(stored.toRow());
      sink.countPacked(summary.otherInitiators(), counts, from, to);
      if (roots.size() > 0 && roots.get(roots.size() - 1) >= stored.tailRow()) {
        Batches.of(work, roots, counts, roots.countBelow(stored.tailRow()), roots.size())
            .keepIn(window)
            .follow(CREATOR)
            .addValuesTo(sink);
      }
    }
  }

  private static final class TextsByCreator extends SummarisedScan<Tally> {
    private final Codes languages;
    private final int lengthLimit;

    TextsByCreator(Window window, Codes languages, int lengthLimit) {
      super(window);
      this.languages = languages;
      this.lengthLimit = lengthLimit;
    }

    @Override
    void addRows(Tally sink, Batch messages, int sign) {
      messages.keepIn(LANGUAGE, languages).keepBelow(LENGTH, lengthLimit).keepWithContent();
      messages.follow(CREATOR).addEachTo(sink, sign);
    }

    @Override
    void addSummary(Tally sink, MessageSummary summary, Work work) {
      CreatorsByLanguage texts = summary.texts();
      for (int i = 0; i < languages.size(); i++) {
        int language = languages.get(i);
        sink.countPacked(
            texts.creators(), texts.position(language, 0), texts.position(language, lengthLimit));
      }
    }
  }
}
