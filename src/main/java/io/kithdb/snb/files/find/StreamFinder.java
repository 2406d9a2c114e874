package io.kithdb.snb.files.find;

import static io.kithdb.snb.files.find.PathNames.key;
import static io.kithdb.snb.files.find.PathNames.name;
import static io.kithdb.snb.files.find.PathNames.parent;

import io.kithdb.format.archive.Archive;
import io.kithdb.format.archive.Scratch;
import io.kithdb.format.csv.TextInput;
import io.kithdb.graph.DataException;
import io.kithdb.snb.files.SourceFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Picks the update streams of a snapshot. LDBC publishes them apart from it, and each scale's
 * streams several times over, in different numbers of partitions: {@code
 * social_network-sf1-numpart-8}. Those of Interactive v2 are in {@code update-streams-sf1}. A
 * <em>place</em> is such a folder or archive, or a single stream.
 */
final class StreamFinder {
  private static final Pattern SCALE = Pattern.compile("(?i)(?<![a-z])sf[-_]?(\\d+(?:\\.\\d+)?)");
  private static final Pattern PARTITIONS = Pattern.compile("(?i)numpart[-_]?(\\d{1,9})");

  private final Scratch scratch;
  private final Set<Path> places = new TreeSet<>();
  private final Set<Path> others = new TreeSet<>();

  StreamFinder(Scratch scratch) {
    this.scratch = scratch;
  }

  /** Whether a folder or an archive is named as one of streams is. */
  static boolean isNamedForStreams(Path path) {
    return key(path).matches("(snbinteractive)?updatestream.*")
        || PARTITIONS.matcher(name(path)).find();
  }

  /** The scale factor in the name of a path or of the nearest folder above it; empty if none. */
  static String scaleOf(Path path, Path top) {
    Matcher scale = SCALE.matcher(name(path));
    if (scale.find()) {
      return scale.group(1).replaceFirst("\\.0+$", "");
    }
    return path.equals(top) || path.getParent() == null ? "" : scaleOf(parent(path), top);
  }

  boolean isEmpty() {
    return places.isEmpty();
  }

  /** Considers the streams that a scan has found, and its archives of streams. */
  void addFrom(FolderScan scan, Predicate<Path> where) {
    others.addAll(scan.others);
    for (Path stream : scan.streams) {
      if (where.test(stream)) {
        places.add(partitions(parent(stream)) > 0 ? parent(stream) : stream);
      }
    }
    for (TableGroup section : scan.sections.values()) {
      if (section.hasStreams() && where.test(section.folder) && isNamedForStreams(section.home())) {
        places.add(section.home());
      }
    }
    scan.archives.stream()
        .map(Archive::path)
        .filter(path -> where.test(path) && isNamedForStreams(path))
        .forEach(places::add);
  }

  /** Considers what lies beside a path under the names of streams. */
  void addBeside(Path path) {
    if (path.getParent() == null || !Files.isReadable(parent(path))) {
      return;
    }
    FolderScan scan = new FolderScan();
    try (Stream<Path> siblings = Files.list(parent(path))) {
      siblings.filter(StreamFinder::isNamedForStreams).forEach(scan::walk);
    } catch (IOException e) {
      throw new DataException(parent(path).toString(), TextInput.explain(e), e);
    }
    addFrom(scan, any -> true);
  }

  /** Adds the streams for a snapshot of a scale, which is empty if it is not known. */
  void choose(String scale, Path asker, DataSet data) {
    // Interactive v1 starts from the Hadoop generator's snapshot, and v2 from the Spark one's.
    boolean wantsV2 = data.files(any -> true).stream().noneMatch(SourceFile::hadoop);
    Collection<Path> candidates = places;
    if (!scale.isEmpty()) {
      candidates =
          candidates.stream().filter(place -> List.of("", scale).contains(scale(place))).toList();
      candidates = preferring(candidates, place -> scale(place).equals(scale));
    }
    if (candidates.stream().map(StreamFinder::scale).distinct().count() > 1) {
      throw new DataException(
          asker.toString(),
          "found update streams of several scales; name one of them with --updates: "
              + PathNames.some(candidates));
    }
    candidates = preferring(candidates, place -> isV2(place) == wantsV2);
    candidates = preferring(candidates, place -> Archive.named(place) == null);
    candidates = preferring(candidates, place -> partitions(place) == 0);
    if (candidates.stream().anyMatch(place -> partitions(place) > 0)) {
      candidates =
          candidates.stream().min(Comparator.comparingInt(StreamFinder::partitions)).stream()
              .toList();
    }
    FolderScan chosen = new FolderScan();
    for (Path place : candidates) {
      Archive archive = Archive.named(place);
      chosen.walk(archive == null ? place : scratch.unpack(archive));
    }
    List<TableGroup> sections =
        chosen.sections.values().stream().filter(TableGroup::hasStreams).toList();
    List<Path> homes = sections.stream().map(TableGroup::home).distinct().toList();
    if (homes.size() > 1) {
      throw new DataException(
          asker.toString(),
          "found several sets of streams; name one of them with --updates: "
              + PathNames.some(homes));
    } else if (chosen.streams.isEmpty() && !sections.isEmpty()) {
      data.addTableStreams(sections);
      Leftovers.report(chosen, homes.get(0), sections::contains, data::warn);
      return;
    }
    data.streams.addAll(chosen.streams);
    others.addAll(chosen.others);
    Leftovers.reportBeside(data.streams, others, data::warn);
  }

  /** The places of v1 are single streams, or are named for their number of partitions. */
  private static boolean isV2(Path place) {
    return partitions(place) == 0 && (Files.isDirectory(place) || Archive.named(place) != null);
  }

  private static Collection<Path> preferring(Collection<Path> all, Predicate<Path> better) {
    return all.stream().anyMatch(better) ? all.stream().filter(better).toList() : all;
  }

  /** Only a name for streams counts, since the folders above may be named for anything. */
  private static String scale(Path place) {
    Path named =
        isNamedForStreams(parent(place)) && Files.isRegularFile(place) ? parent(place) : place;
    return scaleOf(place, named);
  }

  private static int partitions(Path place) {
    Matcher count = PARTITIONS.matcher(name(place));
    return count.find() ? Integer.parseInt(count.group(1)) : 0;
  }
}
