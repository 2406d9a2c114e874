package io.kithdb.graph;

/** The kinds of organisation. */
public enum OrganisationType {
  COMPANY,
  UNIVERSITY
}
