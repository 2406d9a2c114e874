package io.kithdb.store;

import io.kithdb.graph.PlaceType;
import io.kithdb.graph.Places;
import io.kithdb.graph.Rows;

/** The place table of a version. */
final class PlacesView extends TableView implements Places {

  PlacesView(Version version) {
    super(version, Domain.PLACE);
  }

  @Override
  public String name(int row) {
    return word(Column.PLACE_NAME, row);
  }

  @Override
  public String url(int row) {
    return text(Column.PLACE_URL, row);
  }

  @Override
  public int findCountry(String name) {
    Rows places = named(Relation.PLACES_NAMED, name);
    for (int i = 0; i < places.size(); i++) {
      if (type(places.get(i)) == PlaceType.COUNTRY) {
        return places.get(i);
      }
    }
    return NONE;
  }

  @Override
  public PlaceType type(int place) {
    return PlaceType.values()[value(Column.PLACE_TYPE, place)];
  }

  @Override
  public int parent(int place) {
    return value(Column.PLACE_PARENT, place);
  }

  @Override
  public Rows parts(int place) {
    return version.list(Relation.PLACE_PARTS, place);
  }

  @Override
  public Rows organisations(int place) {
    return version.list(Relation.PLACE_ORGANISATIONS, place);
  }

  @Override
  public Rows cityResidents(int city) {
    return version.list(Relation.CITY_RESIDENTS, city);
  }

  @Override
  public Rows countryResidents(int country) {
    return version.list(Relation.COUNTRY_RESIDENTS, country);
  }
}
