package io.kithdb.graph;

/** Companies and universities. Several may share a name. */
public interface Organisations extends NamedTable {
  /** The organisations with a name. */
  Rows withName(String name);

  OrganisationType type(int organisation);

  /** Where it is: in SNB data, a country for a company and a city for a university. */
  int place(int organisation);

  /** The persons who studied there. */
  Affiliations students(int university);

  /** The persons who work there. */
  Affiliations employees(int company);
}
