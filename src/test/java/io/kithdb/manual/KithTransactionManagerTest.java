package io.kithdb.manual;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.kithdb.Kith;
import io.kithdb.graph.CypherException;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.springframework.transaction.NoTransactionException;
import org.springframework.transaction.UnexpectedRollbackException;
import org.springframework.transaction.support.TransactionTemplate;

class KithTransactionManagerTest {
  private final Kith db = Kith.builder().withoutSchema().empty();
  private final KithTransactionManager manager = new KithTransactionManager(db);
  private final TransactionTemplate template = new TransactionTemplate(manager);

  @AfterEach
  void close() {
    db.close();
  }

  @Test
  void innerTransactionsJoinTheOuterOneAndShareItsFate() {
    template.executeWithoutResult(
        outer -> {
          add();
          template.executeWithoutResult(inner -> add());
          assertEquals(0, count());
        });
    assertEquals(2, count());
    assertThrows(
        CypherException.class,
        () ->
            template.executeWithoutResult(
                status -> {
                  add();
                  manager.current().execute("RETURN 1 / 0");
                }));
    assertThrows(
        UnexpectedRollbackException.class,
        () ->
            template.executeWithoutResult(
                outer -> {
                  add();
                  template.executeWithoutResult(inner -> inner.setRollbackOnly());
                }));
    assertEquals(2, count());
    assertThrows(NoTransactionException.class, manager::current);
    assertEquals(0, db.metrics().openSnapshots());
  }

  @Test
  void aReadOnlyTransactionKeepsItsSnapshotAndHoldsUpNobody() {
    template.setReadOnly(true);
    template.executeWithoutResult(
        status -> {
          db.execute("CREATE (:Order)");
          assertEquals(List.of(), manager.current().execute("MATCH (o:Order) RETURN o").rows());
        });
    assertEquals(1, count());
  }

  private void add() {
    manager.current().execute("CREATE (:Order)");
  }

  private int count() {
    return db.execute("MATCH (o:Order) RETURN o").rows().size();
  }
}
