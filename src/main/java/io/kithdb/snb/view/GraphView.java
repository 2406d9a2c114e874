package io.kithdb.snb.view;

import io.kithdb.engine.catalog.Extensions;
import io.kithdb.exec.Pool;
import io.kithdb.graph.Forums;
import io.kithdb.graph.Graph;
import io.kithdb.graph.KithException;
import io.kithdb.graph.Messages;
import io.kithdb.graph.Organisations;
import io.kithdb.graph.Persons;
import io.kithdb.graph.Places;
import io.kithdb.graph.TagClasses;
import io.kithdb.graph.Tags;
import io.kithdb.graph.Workers;
import io.kithdb.store.Version;
import io.kithdb.store.view.VersionedGraph;
import io.kithdb.store.write.WriteAccess;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** A version, paired with the workers of one query. */
public final class GraphView implements VersionedGraph, Extensions.ExtendedGraph {
  private final Version version;

  /** Null without SNB's schema. */
  private final @Nullable Tables tables;

  private final Workers workers;
  private final Class<?> query;
  private final @Nullable WriteAccess writes;
  private final Extensions extensions;
  private final @Nullable LongConsumer memoryMeter;

  private GraphView(
      Version version,
      Workers workers,
      Class<?> query,
      @Nullable WriteAccess writes,
      Extensions extensions,
      @Nullable LongConsumer memoryMeter) {
    this.memoryMeter = memoryMeter;
    this.version = version;
    this.tables = version.schema().tables().isEmpty() ? null : (Tables) version.views(Tables::new);
    this.workers = workers;
    this.query = query;
    this.writes = writes;
    this.extensions = extensions;
  }

  public static Graph of(Version version, Workers workers) {
    return of(version, workers, Graph.class, null, Extensions.NONE);
  }

  /** The view for a query of a class, which a refusal names. */
  public static Graph of(
      Version version,
      Workers workers,
      Class<?> query,
      @Nullable WriteAccess writes,
      Extensions extensions) {
    return new GraphView(version, workers, query, writes, extensions, null);
  }

  /**
   * The view behind a program's wrapper that hands on the database's tables; else the graph itself.
   */
  public static Graph unwrapped(Graph graph) {
    return !(graph instanceof VersionedGraph) && graph.persons() instanceof PersonsView persons
        ? of(persons.version(), graph.workers())
        : graph;
  }

  /** The same view, for a query that is to stay on the calling thread. */
  public static Graph alone(Graph graph) {
    return graph instanceof GraphView view
        ? new GraphView(
            view.version,
            Pool.alone(view.workers),
            view.query,
            view.writes,
            view.extensions,
            view.memoryMeter)
        : graph;
  }

  @Override
  public Version version() {
    return version;
  }

  @Override
  public @Nullable WriteAccess writes() {
    return writes;
  }

  @Override
  public Extensions extensions() {
    return extensions;
  }

  @Override
  public Persons persons() {
    return tables().persons;
  }

  @Override
  public Messages messages() {
    return tables().messages;
  }

  @Override
  public Forums forums() {
    return tables().forums;
  }

  @Override
  public Tags tags() {
    return tables().tags;
  }

  @Override
  public TagClasses tagClasses() {
    return tables().tagClasses;
  }

  @Override
  public Places places() {
    return tables().places;
  }

  @Override
  public Organisations organisations() {
    return tables().organisations;
  }

  @Override
  public Workers workers() {
    return workers;
  }

  private Tables tables() {
    if (tables == null) {
      throw new KithException(
          (query.isHidden() || query.isAnonymousClass() ? "the query" : query.getSimpleName())
              + " reads SNB's schema, which this database does not have; ask in Cypher",
          null);
    }
    return tables;
  }

  private record Tables(
      PersonsView persons,
      MessagesView messages,
      ForumsView forums,
      TagsView tags,
      TagClassesView tagClasses,
      PlacesView places,
      OrganisationsView organisations) {
    Tables(Version version) {
      this(
          new PersonsView(version),
          new MessagesView(version),
          new ForumsView(version),
          new TagsView(version),
          new TagClassesView(version),
          new PlacesView(version),
          new OrganisationsView(version));
    }
  }

  /** The same view for a server's client, which has other extensions and shares its memory. */
  public Graph forClient(boolean mayWrite, Extensions others, LongConsumer meter) {
    return new GraphView(version, workers, query, mayWrite ? writes : null, others, meter);
  }

  @Override
  public @Nullable LongConsumer memoryMeter() {
    return memoryMeter;
  }
}
