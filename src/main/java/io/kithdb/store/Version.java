package io.kithdb.store;

import io.kithdb.column.Adjacency;
import io.kithdb.column.ColumnTable;
import io.kithdb.column.Csr;
import io.kithdb.column.Dictionary;
import io.kithdb.column.TextHeap;
import io.kithdb.graph.Graph;
import io.kithdb.graph.Workers;

/** One committed state: immutable, and alive for as long as a reader holds it. */
public final class Version {
  private final long number;
  private final ColumnTable[] tables;
  private final Adjacency[] relations;
  private final Dictionary words;
  private final TextHeap text;

  final PlacesView places;
  final OrganisationsView organisations;
  final TagClassesView tagClasses;
  final TagsView tags;
  final PersonsView persons;
  final ForumsView forums;
  final MessagesView messages;

  /** Takes ownership of arrays that are indexed by {@link Domain} and by {@link Relation}. */
  public Version(
      long number, ColumnTable[] tables, Adjacency[] relations, Dictionary words, TextHeap text) {
    this.number = number;
    this.tables = tables;
    this.relations = relations;
    this.words = words;
    this.text = text;
    places = new PlacesView(this);
    organisations = new OrganisationsView(this);
    tagClasses = new TagClassesView(this);
    tags = new TagsView(this);
    persons = new PersonsView(this);
    forums = new ForumsView(this);
    messages = new MessagesView(this);
  }

  public static Version empty() {
    return new Version(
        0,
        Domain.TABLES.stream()
            .map(table -> ColumnTable.empty(Column.of(table).size()))
            .toArray(ColumnTable[]::new),
        Relation.ALL.stream()
            .map(relation -> new Adjacency(Csr.empty(relation.width())))
            .toArray(Adjacency[]::new),
        new Dictionary(),
        new TextHeap());
  }

  /** The number of transactions that led to this state. */
  public long number() {
    return number;
  }

  public ColumnTable table(Domain table) {
    return tables[table.ordinal()];
  }

  public Adjacency adjacency(Relation relation) {
    return relations[relation.ordinal()];
  }

  public Dictionary words() {
    return words;
  }

  public TextHeap text() {
    return text;
  }

  /** The view of this state for one query. */
  public Graph graph(Workers workers) {
    return new GraphView(this, workers);
  }

  EdgeList list(Relation relation, int node) {
    return EdgeList.of(adjacency(relation), node, number);
  }

  ColumnTable[] copyOfTables() {
    return tables.clone();
  }

  /** The array itself, which must not be changed. */
  Adjacency[] relations() {
    return relations;
  }

  Version next(ColumnTable[] nextTables, Adjacency[] nextRelations) {
    return new Version(number + 1, nextTables, nextRelations, words, text);
  }

  Version withTables(ColumnTable[] equivalent) {
    return new Version(number, equivalent, relations, words, text);
  }

  Version withRelations(Adjacency[] repacked) {
    return new Version(number, tables, repacked, words, text);
  }
}
