package io.kithdb.store.view;

import static io.kithdb.graph.Table.NONE;

import io.kithdb.graph.PlaceType;
import io.kithdb.graph.Places;
import io.kithdb.graph.Rows;
import io.kithdb.schema.Attribute;
import io.kithdb.schema.NodeType;
import io.kithdb.schema.Relation;
import io.kithdb.store.Version;

/** The place table of a version. */
final class PlacesView extends NamedTableView implements Places {

  PlacesView(Version version) {
    super(version, Attribute.PLACE_NAME, Attribute.PLACE_URL);
  }

  @Override
  public int findCountry(String name) {
    Rows places = named(Relation.PLACES_NAMED, name);
    for (int i = 0; i < places.size(); i++) {
      if (stored().isOf(NodeType.COUNTRY, places.get(i))) {
        return places.get(i);
      }
    }
    return NONE;
  }

  @Override
  public PlaceType type(int place) {
    return PlaceType.values()[value(Attribute.PLACE_TYPE, place)];
  }

  @Override
  public int parent(int place) {
    return value(Attribute.PLACE_PARENT, place);
  }

  @Override
  public Rows parts(int place) {
    return list(Relation.PLACE_PARTS, place);
  }

  @Override
  public Rows organisations(int place) {
    return list(Relation.PLACE_ORGANISATIONS, place);
  }

  @Override
  public Rows cityResidents(int city) {
    return list(Relation.CITY_RESIDENTS, city);
  }

  @Override
  public Rows countryResidents(int country) {
    return list(Relation.COUNTRY_RESIDENTS, country);
  }
}
