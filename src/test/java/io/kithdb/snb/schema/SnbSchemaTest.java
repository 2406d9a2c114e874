package io.kithdb.snb.schema;

import static io.kithdb.exec.CallingThread.WORKERS;
import static io.kithdb.snb.schema.SnbSchema.SNB;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import io.kithdb.column.Adjacency;
import io.kithdb.column.ListEdits;
import io.kithdb.graph.Graph;
import io.kithdb.graph.Rows;
import io.kithdb.schema.Attribute;
import io.kithdb.schema.Change;
import io.kithdb.schema.Edge;
import io.kithdb.schema.NodeType;
import io.kithdb.schema.RecordShape;
import io.kithdb.schema.Relation;
import io.kithdb.snb.view.GraphView;
import io.kithdb.store.StoredColumn;
import io.kithdb.store.Version;
import io.kithdb.store.write.Store;
import io.kithdb.store.write.StringEncoder;
import io.kithdb.testing.Network;
import io.kithdb.update.AddForum;
import io.kithdb.update.AddPerson;
import io.kithdb.update.AddPost;
import io.kithdb.update.Edit;
import io.kithdb.update.Mutation;
import io.kithdb.update.Update;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.RecordComponent;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** The hand-written mirrors of the schema leave nothing out. */
class SnbSchemaTest {
  private static final List<Class<?>> MUTATIONS =
      new ClassFileImporter()
          .importPackages("io.kithdb.update").stream()
              .<Class<?>>map(JavaClass::reflect)
              .filter(
                  type ->
                      Mutation.class.isAssignableFrom(type)
                          && !Modifier.isAbstract(type.getModifiers()))
              .toList();

  private static final Map<Class<?>, Object> SAMPLES =
      Map.of(
          long.class,
          1L,
          int.class,
          1,
          String.class,
          "x",
          Instant.class,
          Instant.EPOCH,
          LocalDate.class,
          LocalDate.EPOCH,
          OptionalLong.class,
          OptionalLong.of(1),
          List.class,
          List.of());

  /** What makes a node what it is, and so cannot be edited. */
  private static final Set<Attribute> FIXED =
      Set.of(
          SnbAttributes.PLACE_TYPE,
          SnbAttributes.PLACE_PARENT,
          SnbAttributes.ORGANISATION_TYPE,
          SnbAttributes.TAG_CLASS_PARENT,
          SnbAttributes.MESSAGE_CREATOR,
          SnbAttributes.MESSAGE_FORUM,
          SnbAttributes.MESSAGE_PARENT);

  @Test
  void numbersAndNamesAreUnique() {
    List<Attribute> given =
        SNB.attributes().stream().filter(attribute -> !attribute.isDerived()).toList();
    assertEquals(given.size(), given.stream().map(Attribute::number).distinct().count());
    assertEquals(
        SNB.attributes().size(),
        SNB.attributes().stream().map(Attribute::label).distinct().count());
    assertEquals(SNB.edges().size(), SNB.edges().stream().map(Edge::number).distinct().count());
    assertEquals(
        SnbTypes.ALL.size(), SnbTypes.ALL.stream().map(NodeType::number).distinct().count());
  }

  @Test
  void insertsGiveEveryAttributeAndComeBackFromTheirChanges() {
    for (Mutation mutation : records()) {
      Change change = MutationChanges.of(mutation);
      if (change instanceof Change.AddNode node) {
        assertEquals(
            SNB.givenFor(node.type()),
            SNB.attributes(node.type().table()).stream().filter(node.values()::has).toList());
      }
      if (mutation instanceof Update update
          && !(change instanceof Change.AddNode node && !node.type().table().isDated())) {
        assertEquals(update, UpdateChanges.toUpdate(change));
      }
    }
  }

  @Test
  void everyEdgeCanBeAddedAndRemoved() {
    Set<Edge> added = new HashSet<>();
    Set<Edge> removed = new HashSet<>();
    for (Change change : MutationChanges.of(records())) {
      if (change instanceof Change.AddEdge edge) {
        added.add(edge.edge());
      } else if (change instanceof Change.RemoveEdge edge) {
        removed.add(edge.edge());
      }
    }
    assertEquals(
        List.of(Set.copyOf(SNB.edges()), Set.copyOf(SNB.edges())), List.of(added, removed));
  }

  @Test
  void everyAttributeCanBeEdited() throws ReflectiveOperationException {
    Set<Attribute> edited = new HashSet<>(FIXED);
    for (Class<?> type : MUTATIONS.stream().filter(Edit.class::isAssignableFrom).toList()) {
      Object blank = type.getMethod("of", long.class).invoke(null, 1);
      for (Method setter : type.getDeclaredMethods()) {
        if (!Modifier.isStatic(setter.getModifiers()) && Modifier.isPublic(setter.getModifiers())) {
          Change.EditNode edit =
              (Change.EditNode)
                  MutationChanges.of(
                      (Mutation) setter.invoke(blank, sample(setter.getParameterTypes()[0])));
          SNB.attributes(edit.type().table()).stream()
              .filter(edit.values()::has)
              .forEach(edited::add);
        }
      }
    }
    assertEquals(
        List.of(),
        SNB.attributes().stream()
            .filter(attribute -> !attribute.isDerived() && !edited.contains(attribute))
            .toList());
  }

  @Test
  void cascadesFindAllThatDependsOnANode() {
    for (Edge edge : SNB.edges()) {
      assertTrue(
          SNB.relation(edge, false) != null
              && (!edge.to().table().isDated() || SNB.relation(edge, true) != null),
          edge + " needs lists from its ends");
      assertEquals(
          edge.payload() != null, SNB.firstRelation(edge).listing().hasPayload(), edge::label);
    }
    for (Attribute key : SNB.attributes()) {
      assertTrue(
          !key.isKey()
              || key.isDerived()
              || !key.reference().target().table().isDated()
              || !SNB.indexesOn(key).isEmpty(),
          key + " needs an index");
    }
  }

  /**
   * Changes each column, and gives each kind of edge its first, and looks through every accessor.
   */
  @Test
  void theReadViewShowsEveryAttributeAndEdge() throws ReflectiveOperationException {
    Version version = oneOfEach();
    List<Object> shown = shown(version);
    for (Attribute attribute : SNB.attributes()) {
      StoredColumn column = version.column(attribute);
      StringEncoder encoder = new StringEncoder(column);
      long other =
          attribute.type().isString()
              ? encoder.encode("other", 0)
              : column.values().get(0) == 0 ? 1 : 0;
      assertNotEquals(
          shown,
          shown(
              version.with(
                  encoder.column(column.values().with(new int[] {0}, new long[] {other})))),
          attribute + " has no accessor");
    }
    for (Edge edge : SNB.edges()) {
      Adjacency[] relations = version.copyOfRelations();
      for (Relation relation : SNB.relations(edge)) {
        ListEdits edits = new ListEdits(relation.listing().hasPayload());
        edits.add(0, 0, 0);
        relations[relation.ordinal()] =
            Adjacency.EMPTY.with(edits, version.table(relation.target()).rows());
      }
      assertNotEquals(
          shown,
          shown(new Version(SNB, 0, version.copyOfTables(), relations)),
          edge + " has no accessor");
    }
  }

  private static Version oneOfEach() {
    Store store = new Store(Version.empty(SNB), WORKERS);
    store.commit(MutationChanges.of(Network.world()));
    store.commit(
        MutationChanges.of(
            List.of(
                new AddPerson(
                    1,
                    "",
                    "",
                    "",
                    LocalDate.EPOCH,
                    Instant.EPOCH,
                    "",
                    "",
                    Network.DELHI,
                    List.of(),
                    List.of(),
                    List.of(),
                    List.of(),
                    List.of()),
                new AddForum(1, "", Instant.EPOCH, 1, List.of()),
                new AddPost(
                    1, "", Instant.EPOCH, "", "", "", "", 0, 1, 1, Network.INDIA, List.of()))));
    return store.current();
  }

  private static List<Object> shown(Version version) throws ReflectiveOperationException {
    Graph graph = GraphView.of(version, WORKERS);
    List<Object> values = new ArrayList<>();
    for (Method table : Graph.class.getMethods()) {
      for (Method accessor : table.getReturnType().getMethods()) {
        if (Arrays.equals(accessor.getParameterTypes(), new Class<?>[] {int.class})) {
          Object value = accessor.invoke(table.invoke(graph), 0);
          values.add(value instanceof Rows rows ? rows.size() : value);
        }
      }
    }
    return values;
  }

  private static List<Mutation> records() {
    return MUTATIONS.stream().filter(Class::isRecord).map(type -> (Mutation) sample(type)).toList();
  }

  private static Object sample(Class<?> type) {
    if (type.isRecord()) {
      return RecordShape.of(type)
          .create((RecordComponent component) -> sample(component.getType()));
    }
    return type.isEnum() ? type.getEnumConstants()[0] : SAMPLES.get(type);
  }
}
