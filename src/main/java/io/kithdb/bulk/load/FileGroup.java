package io.kithdb.bulk.load;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Files of nodes or of relationships that share the header of the first.
 *
 * @param names the labels of all its nodes, or the type of its relationships; none if the files say
 * @param key the column that identifies each node, or the one at which each relationship starts
 * @param end the column at which each relationship ends
 * @param only the columns to keep as properties; null for all
 * @param partition the values that the folders of its file give to all rows
 */
public record FileGroup(
    boolean holdsNodes,
    List<String> names,
    List<Path> files,
    KeyColumn key,
    KeyColumn end,
    @Nullable List<String> only,
    Map<String, Object> partition) {
  public FileGroup(
      boolean holdsNodes,
      List<String> names,
      List<Path> files,
      KeyColumn key,
      KeyColumn end,
      @Nullable List<String> only) {
    this(holdsNodes, names, files, key, end, only, Map.of());
  }

  /**
   * A group whose columns are found by their headings. The text has any labels, with colons between
   * them, or a type.
   */
  public static FileGroup of(boolean holdsNodes, String names, List<Path> files) {
    return new FileGroup(
        holdsNodes,
        Stream.of(holdsNodes ? names.split(":", -1) : new String[] {names})
            .filter(name -> !name.isEmpty())
            .toList(),
        List.copyOf(files),
        KeyColumn.UNSAID,
        KeyColumn.UNSAID,
        null);
  }

  /**
   * Reads {@code [NAME=]FILE[,FILE…]}, with paths from a folder. A file whose own name has such
   * signs is taken whole.
   */
  public static FileGroup parse(boolean holdsNodes, String argument, Path folder) {
    int equals = Files.exists(folder.resolve(argument)) ? -1 : argument.indexOf('=');
    String paths = argument.substring(equals + 1);
    return of(
        holdsNodes,
        argument.substring(0, Math.max(0, equals)),
        Stream.of(Files.exists(folder.resolve(paths)) ? new String[] {paths} : paths.split(",", -1))
            .map(folder::resolve)
            .toList());
  }

  public FileGroup withKeys(KeyColumn first, KeyColumn second) {
    return new FileGroup(holdsNodes, names, files, first, second, only, partition);
  }

  /** The group of one file that was found below a folder. */
  FileGroup withFile(Path folder, Path file) {
    return new FileGroup(
        holdsNodes,
        names,
        List.of(file),
        key,
        end,
        only,
        HiveFolders.valuesOf(folder.relativize(file)));
  }

  /**
   * A column of keys, as far as the user has named it.
   *
   * @param label that of the nodes whose keys it has
   */
  public record KeyColumn(@Nullable String heading, @Nullable String label) {
    public static final KeyColumn UNSAID = new KeyColumn(null, null);
  }
}
