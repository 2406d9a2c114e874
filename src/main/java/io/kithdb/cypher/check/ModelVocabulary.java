package io.kithdb.cypher.check;

import io.kithdb.engine.model.GraphModel;
import io.kithdb.engine.model.PropertyType;
import io.kithdb.value.Kind;
import java.util.Collection;
import java.util.Set;

/** The names of a graph's model. */
public record ModelVocabulary(GraphModel model) implements Vocabulary {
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
    Set<PropertyType> types = model.typesOfProperty(name);
    if (types.size() != 1) {
      return Type.ANY;
    }
    return switch (types.iterator().next()) {
      case INTEGER -> Type.INTEGER;
      case STRING -> Type.STRING;
      case STRING_LIST -> Type.listOf(Type.STRING);
      case DATE -> Type.of(Kind.DATE);
      case DATETIME -> Type.of(Kind.DATETIME);
    };
  }
}
