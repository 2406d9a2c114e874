package io.kithdb.graph;

/** Cities, countries and continents. No two countries share a name; other places may. */
public interface Places extends NamedTable {
  /** The country with a name, or {@link #NONE}. */
  int findCountry(String name);

  PlaceType type(int place);

  /** The place that this one is part of, or {@link #NONE}. */
  int parent(int place);

  /** The places directly inside this one. */
  Rows parts(int place);

  /** The organisations that are directly in the place. */
  Rows organisations(int place);

  /** The persons who live in a city. Empty for any other place. */
  Rows cityResidents(int city);

  /** The persons who live in a country. Empty for any other place. */
  Rows countryResidents(int country);
}
