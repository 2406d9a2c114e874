package io.kithdb.graph;

/** The kinds of place. */
public enum PlaceType {
  CITY,
  COUNTRY,
  CONTINENT
}
