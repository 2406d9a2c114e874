package io.kithdb.query.bi;

import static java.util.Objects.requireNonNull;

import io.kithdb.graph.Graph;
import io.kithdb.graph.Messages;
import io.kithdb.graph.Persons;
import io.kithdb.graph.Query;
import io.kithdb.operator.Counts;
import io.kithdb.operator.Interval;
import io.kithdb.operator.Require;
import io.kithdb.operator.Selection;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * BI 12: how many persons wrote how many short messages. A message counts if it has content shorter
 * than a threshold, was created after a date, and its thread is in one of some languages. The
 * commonest counts come first, then the largest.
 */
public record MessageCountHistogram(
    LocalDate startDate, int lengthThreshold, List<String> languages)
    implements Query<List<MessageCountHistogram.Row>> {
  /** A number of messages and how many persons wrote just that many. */
  public record Row(int messageCount, int personCount) {}

  /** Refuses senseless parameters. */
  public MessageCountHistogram {
    requireNonNull(startDate, "startDate");
    Require.nonNegative(lengthThreshold, "lengthThreshold");
    languages = List.copyOf(requireNonNull(languages, "languages"));
  }

  @Override
  public List<Row> run(Graph graph) {
    Persons persons = graph.persons();
    Messages messages = graph.messages();
    int[] codes =
        languages.stream().mapToInt(messages::findLanguageCode).filter(code -> code >= 0).toArray();
    // The last entry stands for all higher codes.
    byte[] wanted = new byte[Arrays.stream(codes).max().orElse(0) + 2];
    Arrays.stream(codes).forEach(code -> wanted[code] = 1);

    // Tests count as 1 or 0 rather than branch, since none of them is predictable.
    Counts written =
        Selection.count(
            graph,
            Interval.after(startDate).in(messages),
            persons,
            (from, to, batch, size) -> {
              int inLanguage = size;
              for (int message = from; message < to; message++) {
                batch[inLanguage] = message;
                inLanguage += wanted[Math.min(messages.languageCode(message), wanted.length - 1)];
              }
              return inLanguage;
            },
            (batch, size) -> {
              int authors = 0;
              for (int i = 0; i < size; i++) {
                int message = batch[i];
                int isShort = (messages.length(message) - lengthThreshold) >>> 31;
                batch[authors] = messages.creator(message);
                authors += isShort & messages.contentIndicator(message);
              }
              return authors;
            });

    Int2IntOpenHashMap histogram = new Int2IntOpenHashMap();
    persons.forEach(person -> histogram.addTo(written.get(person), 1));
    return histogram.int2IntEntrySet().stream()
        .map(bar -> new Row(bar.getIntKey(), bar.getIntValue()))
        .sorted(
            Comparator.comparingInt(Row::personCount)
                .thenComparingInt(Row::messageCount)
                .reversed())
        .toList();
  }
}
