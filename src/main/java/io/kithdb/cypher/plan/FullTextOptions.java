package io.kithdb.cypher.plan;

import io.kithdb.cypher.syntax.RuleCommand;
import io.kithdb.cypher.syntax.Term;
import io.kithdb.engine.scalar.Bindings;
import io.kithdb.engine.search.FullTextQuery;
import io.kithdb.schema.SchemaRule;
import io.kithdb.store.text.Analysers;
import io.kithdb.value.Spelling;
import io.kithdb.value.Texts;
import io.kithdb.value.ValueException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Reads the OPTIONS of CREATE FULLTEXT INDEX. Those that only tune Neo4j are accepted and have no
 * effect.
 */
final class FullTextOptions {
  private static final String CONFIG = "indexConfig";
  private static final String ANALYSER = "fulltext.analyzer";

  private FullTextOptions() {}

  /** The index with the analyser that its options name, once it is sure that Lucene has that. */
  static SchemaRule apply(RuleCommand.CreateRule create, Bindings bindings) {
    Term options = create.options();
    try {
      FullTextQuery.requireLucene();
      Map<?, ?> all =
          map(
              options == null ? null : value(options, bindings),
              "OPTIONS",
              List.of(CONFIG, "indexProvider"));
      Object named =
          map(all.get(CONFIG), CONFIG, List.of(ANALYSER, "fulltext.eventually_consistent"))
              .get(ANALYSER);
      if (named == null) {
        return create.rule();
      } else if (!(named instanceof String)) {
        throw ValueException.expected("the name of an analyser", named);
      }
      Analysers.requireKnown((String) named);
      return create.rule().analysedBy((String) named);
    } catch (ValueException e) {
      throw (options == null ? create.at() : options.at()).error(e.problem());
    }
  }

  private static Map<?, ?> map(@Nullable Object value, String role, List<String> known) {
    if (value == null) {
      return Map.of();
    }
    if (!(value instanceof Map<?, ?> map)) {
      throw ValueException.expected("a map for " + role, value);
    }
    for (Object key : map.keySet()) {
      if (!known.contains((String) key)) {
        throw new ValueException(
            "unknown option "
                + Texts.quote((String) key)
                + Spelling.hintOrAll((String) key, known));
      }
    }
    return map;
  }

  private static @Nullable Object value(Term term, Bindings bindings) {
    if (term instanceof Term.Literal literal) {
      return literal.value();
    } else if (term instanceof Term.Parameter parameter) {
      return bindings.parameters().get(parameter.name());
    } else if (term instanceof Term.MapOf written) {
      Map<String, @Nullable Object> map = new HashMap<>();
      written
          .entries()
          .forEach(entry -> map.put(entry.key().name(), value(entry.value(), bindings)));
      return map;
    }
    throw term.at().error("an option must be a literal or a parameter");
  }
}
