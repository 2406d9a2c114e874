package io.kithdb;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.io.PrintStream;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** The rules that docs/architecture.md states about packages. */
class ArchitectureTest {
  /** From the top down. A package may use only those after it. */
  private static final List<String> LAYERS =
      List.of(
          "cli",
          "cli.shell",
          "server.explorer",
          "frontend",
          "server",
          "server.bolt",
          "snb.workload",
          "validate",
          "snb.workload.answers",
          "generate",
          "",
          "snb.workload.texts",
          "cypher",
          "cypher.write",
          "cypher.plan",
          "cypher.rule",
          "cypher.rule.join",
          "cypher.logical",
          "cypher.check",
          "cypher.syntax",
          "snb.workload.draw",
          "snb.workload.catalog",
          "snb.legacy",
          "persist",
          "persist.log",
          "persist.checkpoint",
          "snb.files.export",
          "bulk.export",
          "bulk.load",
          "snb.files.replay",
          "snb.files.load",
          "snb.files.parse",
          "snb.files.find",
          "snb.files",
          "format.parquet",
          "format.archive",
          "format.csv",
          "format.compress",
          "persist.disk",
          "query.bi.draft",
          "query.bi",
          "query.interactive",
          "query.site",
          "operator",
          "snb.steps",
          "snb.summary",
          "snb.batch",
          "snb.view",
          "snb.schema",
          "engine.catalog",
          "engine.algo",
          "engine.write.declared",
          "engine.write",
          "engine.path",
          "engine.match",
          "engine.op",
          "engine.search",
          "engine.procedure",
          "engine.kernel",
          "engine.vector",
          "engine.scalar",
          "engine.expr",
          "engine.model",
          "engine.regex",
          "engine.sort",
          "engine",
          "store.upkeep",
          "store.view",
          "store.write",
          "store",
          "store.text",
          "schema",
          "value",
          "column",
          "exec",
          "update",
          "limits",
          "graph");

  private static final Path COMPILED = Path.of("target/classes");
  private static final JavaClasses CLASSES = new ClassFileImporter().importPath(COMPILED);
  private static final Set<String> EXPORTED =
      ModuleFinder.of(COMPILED).find("io.kithdb").orElseThrow().descriptor().exports().stream()
          .map(ModuleDescriptor.Exports::source)
          .collect(Collectors.toSet());

  private static int layer(JavaClass type) {
    return LAYERS.indexOf(type.getPackageName().replaceFirst("io\\.kithdb\\.?", ""));
  }

  private static boolean isOurs(JavaClass type) {
    return type.getPackageName().startsWith("io.kithdb");
  }

  private static boolean isApi(JavaClass type) {
    return EXPORTED.contains(type.getPackageName())
        && type.getModifiers().contains(JavaModifier.PUBLIC)
        && type.getEnclosingClass().map(ArchitectureTest::isApi).orElse(true);
  }

  private static void assertNoUse(
      Predicate<JavaClass> user, BiPredicate<JavaClass, JavaClass> forbidden) {
    List<JavaClass> users = CLASSES.stream().filter(user).toList();
    assertFalse(users.isEmpty());
    assertEquals(
        List.of(),
        users.stream()
            .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
            .filter(
                use ->
                    forbidden.test(
                        use.getOriginClass(), use.getTargetClass().getBaseComponentType()))
            .map(Object::toString)
            .toList());
  }

  @Test
  void importsPointDown() {
    assertNoUse(
        ArchitectureTest::isOurs,
        (from, to) -> isOurs(to) && (layer(from) < 0 || layer(to) < layer(from)));
  }

  @Test
  void queriesAndOperatorsReadTheGraphOnlyThroughTheApiAndBatches() {
    assertNoUse(
        type -> type.getPackageName().matches(".*\\.(query.*|operator|snb\\.steps)"),
        (from, to) ->
            isOurs(to)
                && !to.getPackageName().equals(from.getPackageName())
                && !to.getPackageName()
                    .matches(".*\\.(snb\\.(batch|steps|summary)|engine|engine\\.(path|sort))")
                && !isApi(to));
  }

  @Test
  void theStoreTheFilesTheEngineAndThePlannerNameNoTableOfSnb() {
    Set<String> ofSnb =
        Set.of(
            "Persons",
            "Messages",
            "Forums",
            "Tags",
            "TagClasses",
            "Places",
            "Organisations",
            "PlaceType",
            "OrganisationType",
            "ForumKind");
    Predicate<JavaClass> isGeneral =
        type ->
            type.getPackageName()
                .matches(
                    "io\\.kithdb\\.(cypher\\..*|(schema|value|column|store|persist|bulk|engine)(\\..*)?)");
    assertNoUse(
        isGeneral,
        (from, to) ->
            to.getPackageName().matches("io\\.kithdb\\.(snb|query|update).*")
                    && !to.getSimpleName().equals("UpdateResult")
                || ofSnb.contains(to.getSimpleName()));
    assertEquals(
        List.of(),
        CLASSES.stream()
            .filter(isGeneral)
            .flatMap(type -> type.getMethodCallsFromSelf().stream())
            .filter(call -> ofSnb.contains(call.getTarget().getRawReturnType().getSimpleName()))
            .map(Object::toString)
            .toList());
  }

  @Test
  void onlyTheCommandLineUsesPicocliOrTheConsole() {
    assertNoUse(
        type -> !type.getPackageName().startsWith("io.kithdb.cli"),
        (from, to) ->
            to.getPackageName().startsWith("picocli") || to.isEquivalentTo(PrintStream.class));
  }

  @Test
  void noTwoInternalClassesShareAName() {
    // The nodes of trees are named for what the language has, at each stage of a text.
    Set<String> trees =
        Set.of("Tree", "Term", "Clause", "Expr", "LogicalOperator", "PatternOperator");
    assertEquals(
        List.of(),
        CLASSES.stream()
            .filter(type -> (type.isTopLevelClass() || type.isMemberClass()) && !isApi(type))
            .filter(type -> !type.getSimpleName().matches("Builder|.*-info"))
            .filter(
                type ->
                    type.getEnclosingClass()
                        .filter(outer -> trees.contains(outer.getSimpleName()))
                        .isEmpty())
            .collect(Collectors.groupingBy(JavaClass::getSimpleName))
            .values()
            .stream()
            .filter(namesakes -> namesakes.size() > 1)
            .map(namesakes -> namesakes.stream().map(JavaClass::getName).toList())
            .toList());
  }

  @Test
  void theReleasedApiIsCheckedForExactlyTheExportedPackages() throws IOException {
    assertEquals(
        EXPORTED,
        Pattern.compile("<include>(io\\.kithdb[\\w.]*)</include>")
            .matcher(Files.readString(Path.of("pom.xml")))
            .results()
            .map(include -> include.group(1))
            .collect(Collectors.toSet()));
  }

  @Test
  void theApiMentionsOnlyItselfAndTheJdk() {
    assertEquals(12, EXPORTED.size());
    assertEquals(
        List.of(),
        CLASSES.stream()
            .filter(ArchitectureTest::isApi)
            .flatMap(type -> type.getMembers().stream())
            .filter(member -> member.getModifiers().contains(JavaModifier.PUBLIC))
            .filter(
                member ->
                    member.getAllInvolvedRawTypes().stream()
                        .anyMatch(
                            type ->
                                !type.isPrimitive()
                                    && !type.getPackageName().matches("javax?\\..*")
                                    && !isApi(type)))
            .map(Object::toString)
            .toList());
  }
}
