package io.kithdb.engine.model;

/** The one property of a link's relationships: the date or year that its edge carries. */
public record RelationshipProperty(String name, PropertyType type) {}
