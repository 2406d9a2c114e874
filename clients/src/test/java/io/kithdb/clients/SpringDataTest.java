package io.kithdb.clients;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.kithdb.Kith;
import io.kithdb.server.BoltServer;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.neo4j.driver.AuthTokens;
import org.neo4j.driver.Driver;
import org.neo4j.driver.GraphDatabase;
import org.springframework.context.annotation.AnnotationConfigApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.dao.OptimisticLockingFailureException;
import org.springframework.data.annotation.Version;
import org.springframework.data.domain.Page;
import org.springframework.data.domain.PageRequest;
import org.springframework.data.domain.Pageable;
import org.springframework.data.domain.Sort;
import org.springframework.data.neo4j.config.AbstractNeo4jConfig;
import org.springframework.data.neo4j.core.schema.GeneratedValue;
import org.springframework.data.neo4j.core.schema.Id;
import org.springframework.data.neo4j.core.schema.Node;
import org.springframework.data.neo4j.core.schema.Relationship;
import org.springframework.data.neo4j.core.schema.RelationshipId;
import org.springframework.data.neo4j.core.schema.RelationshipProperties;
import org.springframework.data.neo4j.core.schema.TargetNode;
import org.springframework.data.neo4j.repository.Neo4jRepository;
import org.springframework.data.neo4j.repository.config.EnableNeo4jRepositories;
import org.springframework.data.neo4j.repository.query.Query;

/** Repositories of Spring Data Neo4j, with the Cypher that it writes for them. */
class SpringDataTest {
  private static final Kith DB = Kith.builder().withoutSchema().empty();
  private static BoltServer server;
  private static AnnotationConfigApplicationContext context;

  @BeforeAll
  static void start() {
    server = BoltServer.builder(DB).port(0).writes(true).start();
    context = new AnnotationConfigApplicationContext(Wiring.class);
  }

  @AfterAll
  static void stop() {
    context.close();
    server.close();
    DB.close();
  }

  @Test
  void entitiesThatReferToEachOtherAreSavedFoundAndDeleted() {
    Readers readers = context.getBean(Readers.class);
    Reader ada = reader("Ada", 1815);
    Reader mary = reader("Mary", 1780);
    ada.friends.add(mary);
    mary.friends.add(ada);
    Loan loan = new Loan();
    loan.days = 14;
    loan.book = new Book("1", "Notes", List.of("engines"));
    ada.loans.add(loan);
    String id = readers.save(ada).id;

    Reader found = readers.findById(id).orElseThrow();
    assertEquals("Ada", found.friends.get(0).friends.get(0).name);
    assertEquals(loan.book, found.loans.get(0).book);
    assertEquals(1, readers.countByLoansBookTitle("Notes"));
    found.loans.get(0).days = 28;
    found.friends.clear();
    readers.save(found);
    assertEquals(
        "[[28]]",
        DB.execute("MATCH (:Reader {name: 'Ada'})-[r]->() RETURN r.days").rows().toString());
    assertThrows(OptimisticLockingFailureException.class, () -> readers.save(ada));
    assertEquals(
        List.of("Mary"),
        readers.findByBornBefore(LocalDate.of(1800, 1, 1)).stream()
            .map(each -> each.name)
            .toList());

    readers.deleteById(id);
    assertFalse(readers.existsById(id));
    assertEquals(1, readers.count());
  }

  @Test
  void derivedAndWrittenQueriesFindPages() {
    Books books = context.getBean(Books.class);
    books.saveAll(
        List.of(
            new Book("2", "On Tides", List.of()),
            new Book("3", "On Comets", List.of("sky")),
            new Book("4", "On Magnets", List.of("iron"))));
    Page<Book> page =
        books.findByTitleStartingWithIgnoreCase("on ", PageRequest.of(1, 2, Sort.by("title")));
    assertEquals(3, page.getTotalElements());
    assertEquals("On Tides", page.getContent().get(0).title());
    assertEquals(List.of(books.findById("3").orElseThrow()), books.about("sky"));
    books.deleteAllById(List.of("2", "3", "4"));
    assertTrue(books.findAllById(List.of("2", "4")).isEmpty());
  }

  private static Reader reader(String name, int born) {
    Reader reader = new Reader();
    reader.name = name;
    reader.born = LocalDate.of(born, 12, 10);
    return reader;
  }

  @Node
  record Book(@Id String isbn, String title, List<String> topics) {}

  @Node
  static class Reader {
    @Id @GeneratedValue String id;
    @Version Long version;
    String name;
    LocalDate born;

    @Relationship("KNOWS")
    List<Reader> friends = new ArrayList<>();

    @Relationship("BORROWED")
    List<Loan> loans = new ArrayList<>();
  }

  @RelationshipProperties
  static class Loan {
    @RelationshipId String id;
    @TargetNode Book book;
    int days;
  }

  interface Readers extends Neo4jRepository<Reader, String> {
    List<Reader> findByBornBefore(LocalDate day);

    long countByLoansBookTitle(String title);
  }

  interface Books extends Neo4jRepository<Book, String> {
    Page<Book> findByTitleStartingWithIgnoreCase(String start, Pageable page);

    @Query("MATCH (b:Book) WHERE $topic IN b.topics RETURN b")
    List<Book> about(String topic);
  }

  @Configuration
  @EnableNeo4jRepositories(considerNestedRepositories = true)
  static class Wiring extends AbstractNeo4jConfig {
    @Bean
    @Override
    public Driver driver() {
      return GraphDatabase.driver(server.uri(), AuthTokens.basic("anyone", server.password()));
    }
  }
}
