package io.kithdb.snb.schema;

import static io.kithdb.snb.schema.SnbAttributes.FORUM_KIND;
import static io.kithdb.snb.schema.SnbAttributes.FORUM_MODERATOR;
import static io.kithdb.snb.schema.SnbAttributes.FORUM_NATIONAL_MEMBERS;
import static io.kithdb.snb.schema.SnbAttributes.MESSAGE_FORUM;
import static io.kithdb.snb.schema.SnbAttributes.MESSAGE_LANGUAGE;
import static io.kithdb.snb.schema.SnbAttributes.MESSAGE_PARENT;
import static io.kithdb.snb.schema.SnbAttributes.MESSAGE_ROOT;
import static io.kithdb.snb.schema.SnbAttributes.PERSON_CITY;
import static io.kithdb.snb.schema.SnbAttributes.PERSON_COUNTRY;
import static io.kithdb.snb.schema.SnbAttributes.PLACE_PARENT;

import io.kithdb.graph.ForumKind;
import io.kithdb.schema.Inheritance;
import io.kithdb.schema.KeyRule;
import io.kithdb.schema.Plurality;
import io.kithdb.schema.Schema;
import java.util.List;

/** SNB's descriptors as one schema, with what its nodes inherit and the exceptions for its keys. */
public final class SnbSchema {
  public static final Schema SNB =
      new Schema(
          SnbTables.ALL,
          SnbAttributes.ALL,
          SnbEdges.ALL,
          SnbRelations.ALL,
          new Schema.Ties(
              List.of(
                  new Inheritance(PERSON_COUNTRY, PERSON_CITY, PLACE_PARENT),
                  new Inheritance(MESSAGE_ROOT, MESSAGE_PARENT, MESSAGE_ROOT),
                  new Inheritance(MESSAGE_FORUM, MESSAGE_PARENT, MESSAGE_FORUM),
                  new Inheritance(MESSAGE_LANGUAGE, MESSAGE_PARENT, MESSAGE_LANGUAGE)),
              List.of(
                  new Plurality(
                      FORUM_NATIONAL_MEMBERS,
                      SnbRelations.MEMBERS,
                      SnbRelations.MEMBERSHIPS,
                      PERSON_COUNTRY)),
              List.of(
                  new KeyRule.Survival(FORUM_MODERATOR, FORUM_KIND, ForumKind.GROUP.ordinal()),
                  new KeyRule.Narrowing(
                      PLACE_PARENT,
                      SnbTypes.CITY,
                      SnbTypes.COUNTRY,
                      "a city must be part of a country"))));

  private SnbSchema() {}
}
