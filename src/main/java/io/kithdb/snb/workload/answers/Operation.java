package io.kithdb.snb.workload.answers;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.kithdb.graph.Query;
import io.kithdb.snb.workload.catalog.Catalog;
import io.kithdb.snb.workload.catalog.ParameterFile;
import io.kithdb.snb.workload.catalog.QueryType;
import io.kithdb.snb.workload.catalog.Values;
import io.kithdb.update.Update;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.LongPredicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What one line of a file of answers asks for, and how the line is spelt. */
public sealed interface Operation {
  /** A name such as "bi-2a", "ic-1" or "AddPost". */
  String name();

  /** The parameters, as the line has them. */
  JsonNode fields();

  /** A read of either workload. */
  record Read(String name, JsonNode fields, Query<?> query) implements Operation {
    /** A BI read with the names, order and spelling of its parameter file. */
    public static Read bi(String variant, ParameterFile.Row row) {
      ObjectNode fields = JsonNodeFactory.instance.objectNode();
      row.spelling().forEach(fields::put);
      return new Read(variant, fields, row.query());
    }

    public static Read interactive(Query<?> query) {
      return new Read(Catalog.typeOf(query).name(), ReadFields.of(query), query);
    }

    /** A read of Interactive v2, of a variant such as "ic-3a-v2" or "is-1". */
    public static Read interactiveV2(String variant, Query<?> query) {
      return new Read(variant, V2Spelling.of(variant, query), query);
    }

    public boolean isBi() {
      return name.startsWith("bi-");
    }

    /** A result as the workload's files hold it. */
    public ArrayNode rows(Object result) {
      return Values.json(Catalog.typeOf(query), result, !isBi());
    }

    /** The whole line, with its line feed. */
    public String line(ArrayNode rows) {
      QueryType type = Catalog.typeOf(query);
      if (!isBi()) {
        return interactiveLine(fields, ReadFields.result(type, rows));
      }
      String number = type.name().replaceAll("\\D", "");
      String variant = name.substring("bi-".length());
      return String.join("|", number, variant, PythonJson.of(fields), PythonJson.of(rows)) + "\n";
    }
  }

  /** An insert of the Interactive workload, or in v2 also a delete. */
  record Modification(JsonNode fields, Update update) implements Operation {
    /** A comment's line says whether its parent is a post. */
    public static Modification of(Update insert, LongPredicate isPost) {
      return new Modification(InsertSpelling.of(insert, isPost, -1), insert);
    }

    /** An update as Interactive v2 spells it. */
    public static Modification ofV2(Update update, LongPredicate isPost) {
      return new Modification(V2Spelling.of(update, isPost), update);
    }

    @Override
    public String name() {
      return update.getClass().getSimpleName();
    }

    /** The whole line, with its line feed. */
    public String line() {
      return interactiveLine(fields, JsonNodeFactory.instance.textNode("-1"));
    }
  }

  /** Reads the fields of a BI line. Throws {@link IllegalArgumentException}. */
  static Operation parseBi(String variant, JsonNode fields) {
    String name = "bi-" + variant;
    return new Read(name, fields, Catalog.find(name).create(texts(fields)));
  }

  /** Reads the fields of an Interactive line. Throws {@link IllegalArgumentException}. */
  static Operation parseInteractive(JsonNode fields) {
    if (V2Spelling.isTagged(fields)) {
      return V2Spelling.parse(fields);
    }
    Query<?> query = ReadFields.parse(texts(fields));
    return query == null
        ? new Modification(fields, new InsertFields(fields).toInsert())
        : new Read(Catalog.typeOf(query).name(), fields, query);
  }

  /** Each field as a parameter file would have it. */
  static Map<String, String> texts(JsonNode fields) {
    Map<String, String> texts = new LinkedHashMap<>();
    for (Map.Entry<String, JsonNode> field : fields.properties()) {
      JsonNode value = field.getValue();
      texts.put(
          field.getKey(),
          value.isArray()
              ? Values.items(value).map(JsonNode::asText).collect(Collectors.joining(";"))
              : value.asText());
    }
    return texts;
  }

  /** In v1 a bar within JSON is escaped, since LDBC's driver splits the line at every bar. */
  private static String interactiveLine(JsonNode operation, JsonNode result) {
    if (V2Spelling.isTagged(operation)) {
      ObjectNode entry = JsonNodeFactory.instance.objectNode().set(V2Entries.OPERATION, operation);
      return entry.set(V2Entries.RESULT, result) + "\n";
    }
    return Stream.of(operation, result)
        .map(json -> json.toString().replace("|", "\\u007c"))
        .collect(Collectors.joining("|", "", "\n"));
  }
}
