package io.kithdb.snb.batch;

import static io.kithdb.snb.batch.IntProperty.LENGTH;
import static io.kithdb.snb.batch.IntProperty.PARENT;

import io.kithdb.engine.Work;
import io.kithdb.graph.Window;
import io.kithdb.store.BlockSummary;
import io.kithdb.store.LengthTotals;
import java.util.List;

/**
 * The number of messages in a window, and of those with content the number and the total length by
 * year, by kind and by category of length: under 40, under 80, under 160, or longer.
 */
public final class MessageTotals implements BatchSink<MessageTotals> {
  /** A summary's totals are a few numbers, so only a very long window is worth a second thread. */
  private static final int MORSEL_BLOCKS = 256;

  private final LengthTotals withContent = new LengthTotals();
  private long messages;

  private MessageTotals() {}

  public static MessageTotals of(Work work, Window window) {
    return new Scan(window).into(new MessageTotals(), work, MORSEL_BLOCKS);
  }

  /** The number of messages, with content or without. */
  public long messages() {
    return messages;
  }

  /** The groups that have messages: the latest year first, then posts first, then by category. */
  public List<Group> groups() {
    return withContent.groups(Group::new);
  }

  @Override
  public MessageTotals emptyFor(Work work) {
    return new MessageTotals();
  }

  @Override
  public void accept(Batch batch) {
    add(batch, 1);
  }

  @Override
  public void merge(MessageTotals other) {
    messages += other.messages;
    withContent.addAll(other.withContent);
  }

  private void add(Batch batch, int sign) {
    Work work = batch.work;
    messages += (long) sign * batch.size;
    batch.keepWithContent().creationDates(work.graph().messages());
    int[] parents = batch.read(PARENT, work.positions(batch.size));
    int[] lengths = batch.read(LENGTH, work.column(batch.size));
    withContent.add(batch.values, parents, lengths, batch.size, sign);
  }

  /** The messages with content of one year, kind and category of length. */
  public record Group(int year, boolean isComment, int band, int count, long totalLength) {}

  private static final class Scan extends SummarisedScan<MessageTotals> {
    Scan(Window window) {
      super(window);
    }

    @Override
    void addSummary(MessageTotals sink, BlockSummary summary, Work work) {
      sink.messages += summary.messages();
      sink.withContent.addAll(summary.totals());
    }

    @Override
    void addRows(MessageTotals sink, Batch messages, int sign) {
      sink.add(messages, sign);
    }
  }
}
