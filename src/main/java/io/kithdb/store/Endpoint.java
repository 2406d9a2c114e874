package io.kithdb.store;

import static io.kithdb.graph.Table.NONE;

import io.kithdb.column.ColumnTable;
import io.kithdb.column.Runs;
import io.kithdb.graph.OrganisationType;
import io.kithdb.graph.PlaceType;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** What an id in a file or an update must name: a table, and for some a type within it. */
public enum Endpoint {
  PLACE(Domain.PLACE),
  CITY(Column.PLACE_TYPE, PlaceType.CITY.ordinal()),
  COUNTRY(Column.PLACE_TYPE, PlaceType.COUNTRY.ordinal()),
  ORGANISATION(Domain.ORGANISATION),
  UNIVERSITY(Column.ORGANISATION_TYPE, OrganisationType.UNIVERSITY.ordinal()),
  COMPANY(Column.ORGANISATION_TYPE, OrganisationType.COMPANY.ordinal()),
  TAG_CLASS(Domain.TAG_CLASS),
  TAG(Domain.TAG),
  PERSON(Domain.PERSON),
  FORUM(Domain.FORUM),
  MESSAGE(Domain.MESSAGE),
  POST(Column.MESSAGE_PARENT, NONE),
  /** Any message that is not a post. */
  COMMENT(Column.MESSAGE_PARENT, NONE);

  private final Domain table;

  private final @Nullable Column typeColumn;
  private final int type;

  Endpoint(Domain table) {
    this.table = table;
    this.typeColumn = null;
    this.type = 0;
  }

  Endpoint(Column typeColumn, int type) {
    this.table = typeColumn.table();
    this.typeColumn = typeColumn;
    this.type = type;
  }

  public Domain table() {
    return table;
  }

  /** The live row of this type with an id, or none. */
  public int find(ColumnTable rows, long id) {
    int row = rows.find(id);
    return row != NONE && matches(rows, row) ? row : NONE;
  }

  /**
   * {@link #find} for many ids, of which negative ones name nothing. Files list the edges of a node
   * together, so a run of one id is looked up once.
   */
  public int[] findAll(ColumnTable table, long[] ids) {
    Runs runs = new Runs(ids);
    int[] rows = table.findAll(runs.values());
    for (int i = 0; typeColumn != null && i < rows.length; i++) {
      if (rows[i] != NONE && !matches(table, rows[i])) {
        rows[i] = NONE;
      }
    }
    return runs.expand(rows);
  }

  /** The name of the type in a message to a user. */
  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', ' ');
  }

  private boolean matches(ColumnTable rows, int row) {
    return typeColumn == null || (typeColumn.in(rows)[row] == type) != (this == COMMENT);
  }
}
