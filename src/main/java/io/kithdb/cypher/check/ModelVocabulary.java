package io.kithdb.cypher.check;

import io.kithdb.engine.model.GraphModel;
import io.kithdb.engine.model.PropertyType;
import io.kithdb.engine.model.StoredGraph;
import io.kithdb.store.ValueTag;
import io.kithdb.value.Kind;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The names of a graph's model.
 *
 * @param stored for some properties, a bit for the {@link ValueTag} of each value that is not
 *     declared
 */
public record ModelVocabulary(GraphModel model, Map<String, Integer> stored) implements Vocabulary {
  public ModelVocabulary(GraphModel model) {
    this(model, Map.of());
  }

  /** The names of a graph, with the types that the properties of a statement have there now. */
  public static ModelVocabulary of(StoredGraph graph, Statement statement) {
    Map<String, Integer> stored = new HashMap<>();
    for (Mention mention : statement.mentions()) {
      if (mention.role() == Mention.NameRole.PROPERTY) {
        stored.computeIfAbsent(
            mention.name(),
            name ->
                graph.model().whole().allTables().stream()
                    .mapToInt(
                        table -> graph.version().dynamic().property(table, name).cells().tagMask())
                    .reduce(0, (one, other) -> one | other));
      }
    }
    return new ModelVocabulary(graph.model(), stored);
  }

  @Override
  public Collection<String> labels() {
    return model.labels();
  }

  @Override
  public Collection<String> relationshipTypes() {
    return model.relationshipTypes();
  }

  @Override
  public Collection<String> properties() {
    return model.properties();
  }

  @Override
  public Type typeOfProperty(String name) {
    Set<Type> types = new HashSet<>();
    model.typesOfProperty(name).forEach(type -> types.add(typeOf(type)));
    Stream.of(ValueTag.values())
        .filter(tag -> (stored.getOrDefault(name, 0) & tag.bit()) != 0)
        .forEach(tag -> types.add(typeOf(tag)));
    return types.size() == 1 ? types.iterator().next() : Type.ANY;
  }

  private static Type typeOf(PropertyType type) {
    return switch (type) {
      case INTEGER -> Type.INTEGER;
      case STRING -> Type.STRING;
      case STRING_LIST -> Type.listOf(Type.STRING);
      case DATE -> Type.of(Kind.DATE);
      case DATETIME -> Type.of(Kind.DATETIME);
    };
  }

  private static Type typeOf(ValueTag tag) {
    return switch (tag) {
      case WORD, TEXT -> Type.STRING;
      case ENCODED -> Type.ANY;
      default -> Type.of(Kind.valueOf(tag.name()));
    };
  }
}
