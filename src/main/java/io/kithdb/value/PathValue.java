package io.kithdb.value;

import java.util.List;

/** A path, in the order of its pattern. It has one node more than it has relationships. */
public record PathValue(List<NodeValue> nodes, List<RelationshipValue> relationships) {}
