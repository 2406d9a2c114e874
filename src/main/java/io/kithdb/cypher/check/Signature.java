package io.kithdb.cypher.check;

import io.kithdb.value.Kind;
import java.util.List;

/**
 * What a function takes and gives, read from a line such as {@code substring(STRING, INTEGER,
 * INTEGER?): STRING}. A parameter that ends in "?" may be left out, and one in "..." repeated.
 */
record Signature(String name, List<Type> parameters, int least, int most, Type result) {
  static Signature parse(String line) {
    int open = line.indexOf('(');
    int close = line.indexOf(')');
    List<String> parameters =
        close == open + 1 ? List.of() : List.of(line.substring(open + 1, close).split(", ", -1));
    return new Signature(
        line.substring(0, open),
        parameters.stream().map(each -> type(each.replaceAll("[?.]", ""))).toList(),
        (int) parameters.stream().filter(each -> !each.endsWith("?")).count(),
        line.contains("...") ? Integer.MAX_VALUE : parameters.size(),
        type(line.substring(close + "): ".length())));
  }

  private static Type type(String text) {
    if (text.startsWith("LIST<")) {
      return Type.listOf(type(text.substring("LIST<".length(), text.length() - 1)));
    }
    Type type = Type.NULL;
    for (String name : text.split("\\|", -1)) {
      type =
          type.or(
              switch (name) {
                case "ANY" -> Type.ANY;
                case "NUMBER" -> Type.NUMBER;
                case "TEMPORAL" -> Type.TEMPORAL;
                default -> Type.of(Kind.valueOf(name));
              });
    }
    return type;
  }

  /** How many arguments it takes, for a message. */
  String arity() {
    if (most == Integer.MAX_VALUE) {
      return least + " or more arguments";
    }
    return (least == most ? "" : least + " to ") + most + (most == 1 ? " argument" : " arguments");
  }

  Type parameter(int index) {
    return parameters.get(Math.min(index, parameters.size() - 1));
  }
}
