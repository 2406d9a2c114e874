package io.kithdb.snb.view;

import static io.kithdb.graph.Table.NONE;

import io.kithdb.graph.PlaceType;
import io.kithdb.graph.Places;
import io.kithdb.graph.Rows;
import io.kithdb.snb.schema.SnbAttributes;
import io.kithdb.snb.schema.SnbRelations;
import io.kithdb.snb.schema.SnbTypes;
import io.kithdb.store.Version;

/** The place table of a version. */
final class PlacesView extends NamedTableView implements Places {

  PlacesView(Version version) {
    super(version, SnbAttributes.PLACE_NAME, SnbAttributes.PLACE_URL);
  }

  @Override
  public int findCountry(String name) {
    Rows places = named(SnbRelations.PLACES_NAMED, name);
    for (int i = 0; i < places.size(); i++) {
      if (stored().isOf(SnbTypes.COUNTRY, places.get(i))) {
        return places.get(i);
      }
    }
    return NONE;
  }

  @Override
  public PlaceType type(int place) {
    return PlaceType.values()[value(SnbAttributes.PLACE_TYPE, place)];
  }

  @Override
  public int parent(int place) {
    return value(SnbAttributes.PLACE_PARENT, place);
  }

  @Override
  public Rows parts(int place) {
    return list(SnbRelations.PLACE_PARTS, place);
  }

  @Override
  public Rows organisations(int place) {
    return list(SnbRelations.PLACE_ORGANISATIONS, place);
  }

  @Override
  public Rows cityResidents(int city) {
    return list(SnbRelations.CITY_RESIDENTS, city);
  }

  @Override
  public Rows countryResidents(int country) {
    return list(SnbRelations.COUNTRY_RESIDENTS, country);
  }
}
