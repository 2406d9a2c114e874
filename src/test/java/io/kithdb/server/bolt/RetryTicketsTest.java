package io.kithdb.server.bolt;

import static java.util.Objects.requireNonNull;
import static org.junit.jupiter.api.Assertions.assertNull;

import java.io.IOException;
import java.util.Map;
import org.junit.jupiter.api.Test;

class RetryTicketsTest {
  private static final RetryTickets.Holder FIRST = new RetryTickets.Holder("1", "app");
  private static final RetryTickets.Holder SECOND = new RetryTickets.Holder("2", "app");

  @Test
  void aConflictTouchesFewThatNeverWrite() {
    RetryTickets tickets = new RetryTickets();
    tickets.noteConflict(FIRST, 1);
    assertNull(tickets.take(new RetryTickets.Holder("3", "other")));
    for (int pass = 0; pass < 2; pass++) {
      RetryTickets.RetryTicket ticket = requireNonNull(tickets.take(SECOND));
      assertNull(tickets.take(SECOND));
      tickets.passOn(ticket);
    }
    assertNull(tickets.take(SECOND));
    tickets.passOn(requireNonNull(tickets.take(FIRST)));
    assertNull(tickets.take(FIRST));
  }

  @Test
  void theWaitOfATicketsHolderEndsAtItsTimeLimit() throws IOException {
    try (Serving serving = new Serving()) {
      BoltClient client = serving.client();
      String read = "MATCH (n) RETURN count(n)";
      client.begin().rowsOf(read);
      serving.db.execute("CREATE ()");
      Serving.assertSays(
          "TransientError.Transaction.Outdated", "retry", client.failureOf("CREATE ()"));
      serving.client().begin().rowsOf("CREATE ()");
      client.send(BoltClient.BEGIN, Map.of("tx_timeout", 100)).success();
      Serving.assertSays(
          "ClientError.Transaction.TransactionTimedOutClientConfiguration",
          "another writer",
          client.failureOf(read));
    }
  }
}
