package io.kithdb;

import static java.util.Objects.requireNonNull;

import io.kithdb.bulk.load.FileGroup;
import io.kithdb.bulk.load.ImportPlan;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The files of any graph, for {@link KithBuilder#load(GraphFiles)}. Immutable.
 *
 * <pre>{@code
 * GraphFiles files = GraphFiles.none()
 *     .nodes("User", Path.of("users.csv"))
 *     .nodes("Post", Path.of("posts.parquet")).key("postId")
 *     .relationships("LIKES", Path.of("likes.csv")).from("who", "User").to("what", "Post");
 * }</pre>
 *
 * <p>A file is CSV with neo4j-admin's or Gremlin's headings, plain CSV, Parquet or an edge list. It
 * may be compressed. A folder or an archive stands for the files in it.
 */
public final class GraphFiles {
  private static final GraphFiles NONE = new GraphFiles(ImportPlan.EMPTY, null);

  final ImportPlan plan;

  /** A folder or an archive whose files say what they hold. */
  final @Nullable Path place;

  private GraphFiles(ImportPlan plan, @Nullable Path place) {
    this.plan = plan;
    this.place = place;
  }

  /** No files yet. */
  public static GraphFiles none() {
    return NONE;
  }

  /**
   * The files in a folder or an archive that {@link Kith#export(Path, GraphFormat)} has written, or
   * that all have neo4j-admin's or Gremlin's headings.
   */
  public static GraphFiles in(Path place) {
    return new GraphFiles(ImportPlan.EMPTY, requireNonNull(place, "place"));
  }

  /** Adds nodes with the labels that the file gives them. Those of a plain file get its name. */
  public GraphFiles nodes(Path file) {
    return nodes("", file);
  }

  /**
   * Adds nodes.
   *
   * @param labels those that all get, with colons between them
   * @param parts further files without a header
   */
  public GraphFiles nodes(String labels, Path file, Path... parts) {
    return with(true, labels, file, parts);
  }

  /** Adds relationships with the types that the file gives them, or else with its name. */
  public GraphFiles relationships(Path file) {
    return relationships("", file);
  }

  /**
   * Adds relationships. Without any file of nodes, each key stands for a node with that {@code id}.
   *
   * @param parts further files without a header
   */
  public GraphFiles relationships(String type, Path file, Path... parts) {
    return with(false, type, file, parts);
  }

  /**
   * Names the column by which relationships refer to the nodes that were added last.
   *
   * @throws IllegalStateException if relationships were added last
   */
  public GraphFiles key(String column) {
    return withLast(true, group -> group.withKeys(keyColumn(column, ""), group.end()));
  }

  /**
   * Names the column at which the relationships that were added last start.
   *
   * @param label that of the nodes whose keys it has, or the empty string if the keys tell. If no
   *     file has such nodes, each key stands for one
   * @throws IllegalStateException if nodes were added last
   */
  public GraphFiles from(String column, String label) {
    return withLast(false, group -> group.withKeys(keyColumn(column, label), group.end()));
  }

  /** As {@link #from}, for the column at which they end. */
  public GraphFiles to(String column, String label) {
    return withLast(false, group -> group.withKeys(group.key(), keyColumn(column, label)));
  }

  /** Sets what stands between the items of a list, and between labels, in place of a semicolon. */
  public GraphFiles listSeparator(char separator) {
    return new GraphFiles(
        new ImportPlan(
            plan.groups(), String.valueOf(separator), plan.hasIntegerIds(), plan.quoting()),
        place);
  }

  private GraphFiles with(boolean holdsNodes, String names, Path file, Path... parts) {
    return new GraphFiles(
        plan.with(
            FileGroup.of(
                holdsNodes,
                requireNonNull(names, "name"),
                Stream.concat(Stream.of(file), Stream.of(parts)).toList())),
        place);
  }

  private GraphFiles withLast(boolean holdsNodes, UnaryOperator<FileGroup> change) {
    List<FileGroup> groups = new ArrayList<>(plan.groups());
    if (groups.isEmpty() || groups.get(groups.size() - 1).holdsNodes() != holdsNodes) {
      throw new IllegalStateException(
          holdsNodes
              ? "a key is named just after its file of nodes"
              : "an end is named just after its file of relationships");
    }
    groups.add(change.apply(groups.remove(groups.size() - 1)));
    return new GraphFiles(
        new ImportPlan(groups, plan.listSeparator(), plan.hasIntegerIds(), plan.quoting()), place);
  }

  private static FileGroup.KeyColumn keyColumn(String column, String label) {
    return new FileGroup.KeyColumn(
        requireNonNull(column, "column"), label.isEmpty() ? null : label);
  }
}
