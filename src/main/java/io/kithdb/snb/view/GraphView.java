package io.kithdb.snb.view;

import io.kithdb.exec.Pool;
import io.kithdb.graph.Forums;
import io.kithdb.graph.Graph;
import io.kithdb.graph.Messages;
import io.kithdb.graph.Organisations;
import io.kithdb.graph.Persons;
import io.kithdb.graph.Places;
import io.kithdb.graph.TagClasses;
import io.kithdb.graph.Tags;
import io.kithdb.graph.Workers;
import io.kithdb.store.Version;

/** A version, paired with the workers of one query. */
public final class GraphView implements Graph {
  private final Tables tables;
  private final Workers workers;

  private GraphView(Tables tables, Workers workers) {
    this.tables = tables;
    this.workers = workers;
  }

  public static Graph of(Version version, Workers workers) {
    return new GraphView((Tables) version.views(Tables::new), workers);
  }

  /** The same view, for a query that is to stay on the calling thread. */
  public static Graph alone(Graph graph) {
    return graph instanceof GraphView view
        ? new GraphView(view.tables, Pool.alone(view.workers))
        : graph;
  }

  @Override
  public Persons persons() {
    return tables.persons;
  }

  @Override
  public Messages messages() {
    return tables.messages;
  }

  @Override
  public Forums forums() {
    return tables.forums;
  }

  @Override
  public Tags tags() {
    return tables.tags;
  }

  @Override
  public TagClasses tagClasses() {
    return tables.tagClasses;
  }

  @Override
  public Places places() {
    return tables.places;
  }

  @Override
  public Organisations organisations() {
    return tables.organisations;
  }

  @Override
  public Workers workers() {
    return workers;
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
}
