package io.kithdb.store;

import io.kithdb.graph.Forums;
import io.kithdb.graph.Graph;
import io.kithdb.graph.Messages;
import io.kithdb.graph.Organisations;
import io.kithdb.graph.Persons;
import io.kithdb.graph.Places;
import io.kithdb.graph.TagClasses;
import io.kithdb.graph.Tags;
import io.kithdb.graph.Workers;

/** A version, paired with the workers of one query. */
final class GraphView implements Graph {
  private final Version version;
  private final Workers workers;

  GraphView(Version version, Workers workers) {
    this.version = version;
    this.workers = workers;
  }

  @Override
  public Persons persons() {
    return version.persons;
  }

  @Override
  public Messages messages() {
    return version.messages;
  }

  @Override
  public Forums forums() {
    return version.forums;
  }

  @Override
  public Tags tags() {
    return version.tags;
  }

  @Override
  public TagClasses tagClasses() {
    return version.tagClasses;
  }

  @Override
  public Places places() {
    return version.places;
  }

  @Override
  public Organisations organisations() {
    return version.organisations;
  }

  @Override
  public Workers workers() {
    return workers;
  }
}
