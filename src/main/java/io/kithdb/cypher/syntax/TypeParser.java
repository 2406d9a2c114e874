package io.kithdb.cypher.syntax;

import io.kithdb.value.Kind;
import io.kithdb.value.Spelling;
import io.kithdb.value.TypeSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;

/** Parses the type in {@code x IS :: INTEGER}. A type holds null unless it says NOT NULL. */
final class TypeParser {
  /** The names of the simple types. Where one name starts another, the longer comes first. */
  private static final Map<String, TypeSet> NAMES = names();

  private final Parser parser;
  private final Tokens tokens;

  TypeParser(Parser parser) {
    this.parser = parser;
    this.tokens = parser.tokens;
  }

  private static Map<String, TypeSet> names() {
    Map<String, TypeSet> names = new LinkedHashMap<>();
    BiConsumer<TypeSet, String> name =
        (type, words) -> List.of(words.split(", ", -1)).forEach(each -> names.put(each, type));
    name.accept(TypeSet.of(Kind.BOOLEAN), "BOOLEAN, BOOL");
    name.accept(TypeSet.of(Kind.STRING), "STRING, VARCHAR");
    name.accept(TypeSet.of(Kind.INTEGER), "INTEGER, INT, SIGNED INTEGER");
    name.accept(TypeSet.of(Kind.FLOAT), "FLOAT");
    name.accept(TypeSet.of(Kind.DATE), "DATE");
    name.accept(
        TypeSet.of(Kind.LOCAL_TIME), "LOCAL TIME, TIME WITHOUT TIME ZONE, TIME WITHOUT TIMEZONE");
    name.accept(TypeSet.of(Kind.TIME), "ZONED TIME, TIME WITH TIME ZONE, TIME WITH TIMEZONE");
    name.accept(
        TypeSet.of(Kind.LOCAL_DATETIME),
        "LOCAL DATETIME, TIMESTAMP WITHOUT TIME ZONE, TIMESTAMP WITHOUT TIMEZONE");
    name.accept(
        TypeSet.of(Kind.DATETIME),
        "ZONED DATETIME, TIMESTAMP WITH TIME ZONE, TIMESTAMP WITH TIMEZONE");
    name.accept(TypeSet.of(Kind.DURATION), "DURATION");
    TypeSet numbers = TypeSet.of(Kind.INTEGER).or(TypeSet.of(Kind.FLOAT));
    TypeSet simple = names.values().stream().reduce(TypeSet.NOTHING, TypeSet::or);
    name.accept(
        names.values().stream()
            .map(TypeSet::listed)
            .reduce(simple.or(numbers.listed()), TypeSet::or),
        "PROPERTY VALUE, ANY PROPERTY VALUE");
    name.accept(TypeSet.of(Kind.NODE), "NODE, ANY NODE, VERTEX, ANY VERTEX");
    name.accept(TypeSet.of(Kind.RELATIONSHIP), "RELATIONSHIP, ANY RELATIONSHIP, EDGE, ANY EDGE");
    name.accept(TypeSet.of(Kind.MAP), "MAP, ANY MAP");
    name.accept(TypeSet.of(Kind.PATH), "PATH");
    // No value is a point.
    name.accept(TypeSet.NOTHING, "NULL, POINT");
    name.accept(TypeSet.ANY, "ANY VALUE, ANY");
    return names;
  }

  /** One type, or several with bars between them. */
  TypeSet union() {
    TypeSet type = single();
    while (!parser.terms.atValueBar() && tokens.accept("|")) {
      type = type.or(single());
    }
    return type;
  }

  private TypeSet single() {
    TypeSet type;
    if (tokens.accept("NOTHING")) {
      type = nullable(TypeSet.NOTHING).withoutNull();
    } else if (tokens.accept("LIST") || tokens.accept("ARRAY")) {
      type = nullable(bracketed().listed());
    } else {
      type = named();
      type = type.equals(TypeSet.ANY) && tokens.at("<") ? bracketed() : nullable(type);
    }
    while (tokens.accept("LIST") || tokens.accept("ARRAY")) {
      parser.limits.pushDown();
      type = nullable(type.listed());
    }
    return type;
  }

  private TypeSet named() {
    for (Map.Entry<String, TypeSet> name : NAMES.entrySet()) {
      if (tokens.acceptAll(name.getKey())) {
        return name.getValue();
      }
    }
    String word = tokens.peek().keyword();
    throw tokens.unexpected(
        "a type such as INTEGER or LIST<STRING>",
        word.equals("DATETIME") || word.equals("TIME")
            ? "; write ZONED " + word + " or LOCAL " + word
            : Spelling.hint(word, NAMES.keySet()));
  }

  private TypeSet bracketed() {
    tokens.expect("<");
    TypeSet inner = parser.limits.nested(2, this::union);
    tokens.expect(">");
    return inner;
  }

  private TypeSet nullable(TypeSet type) {
    return tokens.acceptAll("NOT NULL") || tokens.accept("!")
        ? type.withoutNull()
        : type.or(TypeSet.of(Kind.NULL));
  }
}
