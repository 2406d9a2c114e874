package io.kithdb.bench;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What a section is to measure, and how long it may take. {@link HeadToHead} explains each. */
record Plan(List<String> parts, Pattern only, double seconds, int rounds, int size) {
  boolean wantsAny(String... names) {
    return Stream.of(names).anyMatch(parts::contains);
  }

  /** Those whose names match. A BI query's name also picks its variants. */
  <T> Map<String, T> pick(Map<String, T> named) {
    Map<String, T> picked = new LinkedHashMap<>(named);
    picked.keySet().removeIf(name -> !picks(name) && !picks(name.replaceFirst("(?<=\\d)[ab]", "")));
    return picked;
  }

  boolean picks(String name) {
    return only.matcher(name).matches();
  }

  Stopwatch watch() {
    return new Stopwatch(seconds, rounds);
  }
}
