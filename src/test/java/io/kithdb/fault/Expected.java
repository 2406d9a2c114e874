package io.kithdb.fault;

import static org.junit.jupiter.api.Assertions.assertTrue;

import io.kithdb.Kith;
import io.kithdb.testing.Dump;
import io.kithdb.testing.Model;
import io.kithdb.update.AddOrganisation;
import io.kithdb.update.AddPlace;
import io.kithdb.update.AddTag;
import io.kithdb.update.AddTagClass;
import io.kithdb.update.Mutation;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The dump of {@link Commits#GRAPH} after some updates: a bulk load of what the model keeps. */
final class Expected {
  /** The model has no places, organisations, tags or classes, so these are added to the load. */
  private static final Set<Class<?>> BEYOND_THE_MODEL =
      Set.of(AddPlace.class, AddOrganisation.class, AddTagClass.class, AddTag.class);

  private final Path folder;
  private final Map<List<Mutation>, List<String>> dumps = new HashMap<>();

  Expected(Path folder) {
    this.folder = folder;
  }

  List<String> after(List<Mutation> updates) {
    return dumps.computeIfAbsent(List.copyOf(updates), this::load);
  }

  private List<String> load(List<Mutation> updates) {
    Map<Boolean, List<Mutation>> beyond =
        updates.stream()
            .collect(
                Collectors.partitioningBy(update -> BEYOND_THE_MODEL.contains(update.getClass())));
    Model model = new Model();
    Stream.concat(Commits.GRAPH.stream(), beyond.get(false).stream())
        .forEach(update -> assertTrue(model.apply(update), update::toString));
    Path data = folder.resolve("model-" + dumps.size());
    try {
      model.write(data);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    try (Kith db = Kith.builder().threads(1).load(data)) {
      db.applyAll(beyond.get(true));
      return Dump.of(db);
    }
  }
}
