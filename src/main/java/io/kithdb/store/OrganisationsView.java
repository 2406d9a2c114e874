package io.kithdb.store;

import io.kithdb.graph.Affiliations;
import io.kithdb.graph.OrganisationType;
import io.kithdb.graph.Organisations;
import io.kithdb.graph.Rows;

/** The organisation table of a version. */
final class OrganisationsView extends TableView implements Organisations {

  OrganisationsView(Version version) {
    super(version, Domain.ORGANISATION);
  }

  @Override
  public String name(int row) {
    return word(Column.ORGANISATION_NAME, row);
  }

  @Override
  public String url(int row) {
    return text(Column.ORGANISATION_URL, row);
  }

  @Override
  public Rows withName(String name) {
    return named(Relation.ORGANISATIONS_NAMED, name);
  }

  @Override
  public OrganisationType type(int organisation) {
    return OrganisationType.values()[value(Column.ORGANISATION_TYPE, organisation)];
  }

  @Override
  public int place(int organisation) {
    return value(Column.ORGANISATION_PLACE, organisation);
  }

  @Override
  public Affiliations students(int university) {
    return version.list(Relation.STUDENTS, university);
  }

  @Override
  public Affiliations employees(int company) {
    return version.list(Relation.EMPLOYEES, company);
  }
}
