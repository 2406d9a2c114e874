package io.kithdb.validate;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import io.kithdb.Kith;
import io.kithdb.catalog.Catalog;
import io.kithdb.catalog.QueryType;
import io.kithdb.catalog.Values;
import io.kithdb.graph.Query;
import io.kithdb.update.Update;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What one line asks for: a read or an insert. */
record Operation(String name, @Nullable Query<?> query, @Nullable Update update) {
  /** Interactive lines have no type tag, but each read has a field of its own. */
  private static final Pattern NUMBERED_FIELD =
      Pattern.compile("(person[12]?Id)(S?)Q(\\d+)(?:StartNode|EndNode)?");

  private static final Map<String, String> MESSAGE_READS =
      Map.of(
          "messageIdContent",
          "is-4",
          "messageIdCreator",
          "is-5",
          "messageForumId",
          "is-6",
          "messageRepliesId",
          "is-7");

  static Operation bi(String variant, JsonNode parameters) {
    Map<String, String> values = new LinkedHashMap<>();
    parameters.properties().forEach(field -> values.put(field.getKey(), text(field.getValue())));
    QueryType type = Catalog.find("bi-" + variant);
    return new Operation(type.name(), type.create(values), null);
  }

  static Operation interactive(JsonNode operation) {
    Map<String, String> values = new LinkedHashMap<>();
    String name = null;
    for (Map.Entry<String, JsonNode> field : operation.properties()) {
      String parameter = field.getKey();
      Matcher numbered = NUMBERED_FIELD.matcher(parameter);
      if (numbered.matches()) {
        name = (numbered.group(2).isEmpty() ? "ic-" : "is-") + numbered.group(3);
        parameter = numbered.group(1);
      } else if (MESSAGE_READS.containsKey(parameter)) {
        name = MESSAGE_READS.get(parameter);
        parameter = "messageId";
      }
      values.put(parameter, text(field.getValue()));
    }
    if (name != null) {
      return new Operation(name, Catalog.find(name).create(values), null);
    }
    Update insert = new InsertFields(operation).toInsert();
    return new Operation(insert.getClass().getSimpleName(), null, insert);
  }

  boolean isUpdate() {
    return update != null;
  }

  /** Runs the operation. A read gives its rows, and an insert none. */
  List<JsonNode> run(Kith database, boolean epochDates) {
    if (update != null) {
      database.apply(update);
      return List.of();
    }
    return Comparison.rows(
        Values.json(Catalog.find(name), database.query(requireNonNull(query)), epochDates));
  }

  private static String text(JsonNode value) {
    return value.isArray()
        ? value.valueStream().map(JsonNode::asText).collect(Collectors.joining(";"))
        : value.asText();
  }
}
