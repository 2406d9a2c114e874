package io.kithdb.graph;

/** The far ends of edges between persons and organisations. */
public interface Affiliations extends Rows {
  /** The class year of a study, or the first year of a job. */
  int year(int index);
}
