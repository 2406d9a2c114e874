package io.kithdb.snb.summary;

import static io.kithdb.snb.batch.IntProperty.LENGTH;
import static io.kithdb.snb.batch.IntProperty.PARENT;

import io.kithdb.engine.Mergeable;
import io.kithdb.engine.Work;
import io.kithdb.graph.Window;
import io.kithdb.snb.batch.Batch;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.List;

/**
 * The number of messages in a window, and of those with content the number and the total length by
 * year, by kind and by length: the scan of BI 1.
 */
public final class MessageTotals implements Mergeable<MessageTotals> {
  /** A summary's totals are a few numbers, so only a very long window is worth a second thread. */
  private static final int MORSEL_BLOCKS = 256;

  private final LengthHistogram withContent = new LengthHistogram();
  private long messages;

  private MessageTotals() {}

  public static MessageTotals of(Work work, Window window) {
    return new TotalsScan(window).into(new MessageTotals(), work, MORSEL_BLOCKS);
  }

  /** The number of messages, with content or without. */
  public long messages() {
    return messages;
  }

  /**
   * The messages with content in groups, without the empty ones: the latest year first, then posts
   * first, then by category of length.
   *
   * @param limits the length at which each category but the last ends, ascending; each must be the
   *     end of a bucket of {@link LengthHistogram}
   */
  public <T> List<T> withContent(int[] limits, LengthHistogram.GroupFactory<T> factory) {
    return withContent.groups(limits, factory);
  }

  /** The totals as plain numbers, which can be sent to another process. */
  public long[] toArray() {
    LongArrayList numbers = LongArrayList.of(messages);
    withContent.writeTo(numbers);
    return numbers.toLongArray();
  }

  /** Adds up some results of {@link #toArray}. */
  public static MessageTotals sum(List<long[]> parts) {
    MessageTotals sum = new MessageTotals();
    for (long[] part : parts) {
      sum.messages += part[0];
      sum.withContent.addWritten(part, 1);
    }
    return sum;
  }

  @Override
  public MessageTotals emptyFor(Work work) {
    return new MessageTotals();
  }

  @Override
  public void merge(MessageTotals other) {
    messages += other.messages;
    withContent.addAll(other.withContent);
  }

  private void add(Batch batch, int sign) {
    Work work = batch.work();
    messages += (long) sign * batch.size();
    batch.keepWithContent().creationDates(work.graph().messages());
    int[] parents = batch.read(PARENT, work.positions(batch.size()));
    int[] lengths = batch.read(LENGTH, work.column(batch.size()));
    withContent.add(batch.values(), parents, lengths, batch.size(), sign);
  }

  private static final class TotalsScan extends SummarisedScan<MessageTotals> {
    TotalsScan(Window window) {
      super(window);
    }

    @Override
    void addSummary(MessageTotals sink, MessageSummary summary, Work work) {
      sink.messages += summary.messages();
      sink.withContent.addAll(summary.lengths());
    }

    @Override
    void addRows(MessageTotals sink, Batch messages, int sign) {
      sink.add(messages, sign);
    }
  }
}
