package io.kithdb.store.view;

import io.kithdb.graph.Affiliations;
import io.kithdb.graph.OrganisationType;
import io.kithdb.graph.Organisations;
import io.kithdb.graph.Rows;
import io.kithdb.schema.Attribute;
import io.kithdb.schema.Relation;
import io.kithdb.store.Version;

/** The organisation table of a version. */
final class OrganisationsView extends NamedTableView implements Organisations {

  OrganisationsView(Version version) {
    super(version, Attribute.ORGANISATION_NAME, Attribute.ORGANISATION_URL);
  }

  @Override
  public Rows withName(String name) {
    return named(Relation.ORGANISATIONS_NAMED, name);
  }

  @Override
  public OrganisationType type(int organisation) {
    return OrganisationType.values()[value(Attribute.ORGANISATION_TYPE, organisation)];
  }

  @Override
  public int place(int organisation) {
    return value(Attribute.ORGANISATION_PLACE, organisation);
  }

  @Override
  public Affiliations students(int university) {
    return list(Relation.STUDENTS, university);
  }

  @Override
  public Affiliations employees(int company) {
    return list(Relation.EMPLOYEES, company);
  }
}
