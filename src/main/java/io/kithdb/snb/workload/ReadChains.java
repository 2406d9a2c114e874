package io.kithdb.snb.workload;

import io.kithdb.graph.Query;
import io.kithdb.query.interactive.MessageContent;
import io.kithdb.query.interactive.MessageCreator;
import io.kithdb.query.interactive.MessageForum;
import io.kithdb.query.interactive.MessageReplies;
import io.kithdb.query.interactive.PersonFriends;
import io.kithdb.query.interactive.PersonProfile;
import io.kithdb.query.interactive.RecentMessages;
import io.kithdb.schema.RecordShape;
import io.kithdb.snb.workload.answers.QuerySelection;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.BiFunction;
import java.util.function.LongFunction;
import java.util.stream.Stream;

/**
 * The short reads after a complex read. They come in chains, IS 1 to 3 for persons and IS 4 to 7
 * for messages in turn, and each read takes a new id from recent results.
 */
final class ReadChains {
  private final RecentIds recent;
  private final BiFunction<String, Query<?>, Object> reader;
  private final List<ShortRead> personChain;
  private final List<ShortRead> messageChain;

  /** The reader performs a short read of some name, and gives its result. */
  ReadChains(
      RecentIds recent, QuerySelection selection, BiFunction<String, Query<?>, Object> reader) {
    this.recent = recent;
    this.reader = reader;
    this.personChain =
        selected(
            selection,
            new ShortRead("is-1", PersonProfile::new),
            new ShortRead("is-2", RecentMessages::new),
            new ShortRead("is-3", PersonFriends::new));
    this.messageChain =
        selected(
            selection,
            new ShortRead("is-4", MessageContent::new),
            new ShortRead("is-5", MessageCreator::new),
            new ShortRead("is-6", MessageForum::new),
            new ShortRead("is-7", MessageReplies::new));
  }

  /** Where only one kind of chain is selected, it takes the other's turns too. */
  void follow(Step.ScheduledRead complex, Object result) {
    recent.remember(complex.query(), result);
    for (int chain = 0; chain < complex.chains(); chain++) {
      boolean isPersonsTurn = complex.personChainFirst() == (chain % 2 == 0);
      if (messageChain.isEmpty() || (isPersonsTurn && !personChain.isEmpty())) {
        readPersons(complex.query());
      } else if (!readMessages()) {
        return;
      }
    }
  }

  /** Every complex read starts from a person, who stands in while no result names another. */
  private void readPersons(Query<?> complex) {
    for (ShortRead read : personChain) {
      perform(
          read, recent.persons.poll().orElseGet(() -> (Long) RecordShape.valuesOf(complex).get(0)));
    }
  }

  /** Returns whether there were enough ids. */
  private boolean readMessages() {
    for (ShortRead read : messageChain) {
      OptionalLong id = recent.messages.poll();
      if (id.isEmpty()) {
        return false;
      }
      perform(read, id.getAsLong());
    }
    return true;
  }

  private void perform(ShortRead read, long id) {
    Query<?> query = read.ofId.apply(id);
    recent.remember(query, reader.apply(read.name, query));
  }

  private static List<ShortRead> selected(QuerySelection selection, ShortRead... chain) {
    return Stream.of(chain).filter(read -> selection.includes(read.name)).toList();
  }

  private record ShortRead(String name, LongFunction<Query<?>> ofId) {}
}
