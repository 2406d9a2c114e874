package io.kithdb.persist.checkpoint;

import io.kithdb.schema.SchemaRule;
import io.kithdb.store.PropertyValues;
import io.kithdb.value.Kind;
import io.kithdb.value.TypeSet;
import java.util.List;
import java.util.stream.Collectors;

/**
 * An index or a constraint in the log and in a checkpoint, as a list in the bytes of {@link
 * PropertyValues}.
 *
 * <pre>
 * [name, the kind's ordinal, whether it is of relationships, label or type, [properties], types]
 * types: [[the names of kinds of value], [the types of the items of each type of list]
 * a full-text index has a list of labels or types, and its analyser in the place of the types]
 * </pre>
 */
public final class RuleCodec {
  private RuleCodec() {}

  public static byte[] encode(SchemaRule rule) {
    return PropertyValues.encode(
        List.of(
            rule.name(),
            (long) rule.kind().ordinal(),
            rule.ofRelationships(),
            rule.isFullText() ? rule.labels() : rule.label(),
            rule.properties(),
            rule.isFullText() ? rule.analyser() : toList(rule.types())));
  }

  public static SchemaRule decode(byte[] bytes) {
    List<?> parts = (List<?>) PropertyValues.decode(bytes, 0, bytes.length);
    SchemaRule.RuleKind kind = SchemaRule.RuleKind.values()[((Long) parts.get(1)).intValue()];
    boolean isFullText = kind == SchemaRule.RuleKind.FULLTEXT;
    return new SchemaRule(
        (String) parts.get(0),
        kind,
        (Boolean) parts.get(2),
        isFullText ? strings(parts.get(3)) : List.of((String) parts.get(3)),
        strings(parts.get(4)),
        isFullText ? TypeSet.NOTHING : toTypes(parts.get(5)),
        isFullText ? (String) parts.get(5) : "");
  }

  private static List<?> toList(TypeSet types) {
    return List.of(
        types.kinds().stream().map(Kind::name).sorted().toList(),
        types.lists().stream().map(RuleCodec::toList).toList());
  }

  private static TypeSet toTypes(Object list) {
    List<?> parts = (List<?>) list;
    return new TypeSet(
        strings(parts.get(0)).stream().map(Kind::valueOf).collect(Collectors.toUnmodifiableSet()),
        ((List<?>) parts.get(1)).stream().map(RuleCodec::toTypes).toList());
  }

  private static List<String> strings(Object list) {
    return ((List<?>) list).stream().map(String.class::cast).toList();
  }
}
