package site;

import io.kithdb.Kith;
import io.kithdb.graph.PlaceType;
import io.kithdb.update.AddPlace;
import java.util.List;
import java.util.OptionalLong;

/** The schema gives each person a city and each post a country. This site has one of each. */
final class Home {
  static final long COUNTRY = 1;
  static final long CITY = 2;

  private Home() {}

  /** Adds both to a new database. */
  static void seed(Kith db) {
    if (db.query(graph -> graph.places().count()) == 0) {
      db.applyAll(
          List.of(
              new AddPlace(COUNTRY, "Portugal", "", PlaceType.COUNTRY, OptionalLong.empty()),
              new AddPlace(CITY, "Lisbon", "", PlaceType.CITY, OptionalLong.of(COUNTRY))));
    }
  }
}
