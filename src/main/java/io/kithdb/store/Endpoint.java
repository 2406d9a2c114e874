package io.kithdb.store;

import static io.kithdb.graph.Table.NONE;

import io.kithdb.column.ColumnTable;
import io.kithdb.graph.OrganisationType;
import io.kithdb.graph.PlaceType;
import java.util.Locale;

/** What an id in a file or an update must name: a table, and for some a type within it. */
public enum Endpoint {
  PLACE(Domain.PLACE),
  CITY(Domain.PLACE),
  COUNTRY(Domain.PLACE),
  ORGANISATION(Domain.ORGANISATION),
  UNIVERSITY(Domain.ORGANISATION),
  COMPANY(Domain.ORGANISATION),
  TAG_CLASS(Domain.TAG_CLASS),
  TAG(Domain.TAG),
  PERSON(Domain.PERSON),
  FORUM(Domain.FORUM),
  MESSAGE(Domain.MESSAGE),
  POST(Domain.MESSAGE),
  COMMENT(Domain.MESSAGE);

  private final Domain table;

  Endpoint(Domain table) {
    this.table = table;
  }

  public Domain table() {
    return table;
  }

  /** The live row of this type with an id, or none. */
  public int find(ColumnTable rows, long id) {
    int row = rows.find(id);
    return row != NONE && matches(rows, row) ? row : NONE;
  }

  /** The name of the type in a message to a user. */
  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', ' ');
  }

  private boolean matches(ColumnTable rows, int row) {
    return switch (this) {
      case CITY -> Column.PLACE_TYPE.in(rows)[row] == PlaceType.CITY.ordinal();
      case COUNTRY -> Column.PLACE_TYPE.in(rows)[row] == PlaceType.COUNTRY.ordinal();
      case UNIVERSITY ->
          Column.ORGANISATION_TYPE.in(rows)[row] == OrganisationType.UNIVERSITY.ordinal();
      case COMPANY -> Column.ORGANISATION_TYPE.in(rows)[row] == OrganisationType.COMPANY.ordinal();
      case POST -> Column.MESSAGE_PARENT.in(rows)[row] == NONE;
      case COMMENT -> Column.MESSAGE_PARENT.in(rows)[row] != NONE;
      default -> true;
    };
  }
}
