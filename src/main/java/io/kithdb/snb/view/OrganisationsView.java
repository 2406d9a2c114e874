package io.kithdb.snb.view;

import io.kithdb.graph.Affiliations;
import io.kithdb.graph.OrganisationType;
import io.kithdb.graph.Organisations;
import io.kithdb.graph.Rows;
import io.kithdb.snb.schema.SnbAttributes;
import io.kithdb.snb.schema.SnbRelations;
import io.kithdb.store.Version;

/** The organisation table of a version. */
final class OrganisationsView extends NamedTableView implements Organisations {

  OrganisationsView(Version version) {
    super(version, SnbAttributes.ORGANISATION_NAME, SnbAttributes.ORGANISATION_URL);
  }

  @Override
  public Rows withName(String name) {
    return named(SnbRelations.ORGANISATIONS_NAMED, name);
  }

  @Override
  public OrganisationType type(int organisation) {
    return OrganisationType.values()[value(SnbAttributes.ORGANISATION_TYPE, organisation)];
  }

  @Override
  public int place(int organisation) {
    return value(SnbAttributes.ORGANISATION_PLACE, organisation);
  }

  @Override
  public Affiliations students(int university) {
    return list(SnbRelations.STUDENTS, university);
  }

  @Override
  public Affiliations employees(int company) {
    return list(SnbRelations.EMPLOYEES, company);
  }
}
