package io.kithdb.cli;

import static io.kithdb.cli.Invocation.kith;
import static io.kithdb.cli.Invocation.output;
import static io.kithdb.testing.Failures.assertContains;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.kithdb.testing.Network;
import io.kithdb.testing.Sample;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The rules by which LDBC's driver schedules reads, as the lines of {@code answers} show them. */
class MixRulesTest {
  private static final long START = 1_356_998_400_000L;

  @TempDir Path folder;

  /** Thirty updates a millisecond apart, and ten more that are 130 ms apart. */
  @BeforeEach
  void writeABurstAndALull() throws IOException {
    try (Network net = new Network()) {
      net.persons(Network.DELHI, 1, 2);
      net.db().save(folder.resolve("db"));
    }
    write("p/interactive_13_param.txt", "person1Id|person2Id\n1|2\n");
    write(
        "s/updateStream_0_0_forum.csv",
        IntStream.range(0, 40)
            .mapToObj(
                i ->
                    START
                        + (i < 30 ? i : 30 + (i - 29) * 130)
                        + "|0|4|"
                        + (500 + i)
                        + "|G|"
                        + START
                        + "|1|\n")
            .collect(Collectors.joining()));
  }

  private void write(String name, String text) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    Files.writeString(folder.resolve(name), text);
  }

  private Invocation mix(String command, String... options) {
    Stream<Object> common =
        Stream.of(
            command,
            folder.resolve("db"),
            "--updates",
            folder.resolve("s"),
            "--parameters",
            folder.resolve("p"),
            "--only=ic-13",
            "--sf=1");
    return kith(Stream.concat(common, Stream.of(options)).toArray());
  }

  /** A dot for each update, and an R for each read. */
  private String order(String... options) {
    return mix("answers", options)
        .out()
        .lines()
        .map(line -> line.contains("Q13") ? "R" : ".")
        .collect(Collectors.joining());
  }

  @Test
  void readsAreDueByTimeAndNotByTheCountOfUpdates() throws IOException {
    // The mean gap is 1330 / 40 = 33 ms, so IC 13 is due at 627 and 1254 ms.
    assertEquals(".".repeat(34) + "R.....R.", order());
    write("s/updateStream.properties", "ldbc.snb.interactive.update_interleave:10\n");
    assertEquals(".".repeat(31) + "R.R..R.R..R.R..R", order());
    assertEquals(".".repeat(40) + "R", order("--update-interleave=70"));
  }

  @Test
  void aRunHasTheSameScheduleAndSaysItsGap() throws IOException {
    write("s/updateStream.properties", "ldbc.snb.interactive.update_interleave = 1\n");
    Invocation run = mix("run", "--output=" + folder.resolve("out"), "--warmup=20");
    assertContains(run.err(), "a mean gap of 1 ms");
    assertContains(
        Files.readString(folder.resolve("out/operations.csv")), "ic-13|69|", "ins-4|20|");
    write("s/updateStream.properties", "ldbc.snb.interactive.update_interleave:soon\n");
    assertContains(mix("answers").err(), "updateStream.properties: found \"soon\"");
  }

  @Test
  void aDurableRunCheckpointsByTime() throws IOException {
    String out = "--output=" + folder.resolve("out");
    assertContains(mix("run", out, "--checkpoint-interval=1").err(), "goes only with --durable");
    Path plain = folder.resolve("plain");
    Path timed = folder.resolve("timed");
    assertEquals(0, mix("run", out, "--durable=" + plain).code());
    mix("run", out + "2", "--durable=" + timed, "--checkpoint-interval=0.001", "--tcr=0.3");
    assertTrue(Files.size(timed.resolve("log.kith")) < Files.size(plain.resolve("log.kith")));
  }

  @Test
  void aPauseMayHoldMoreReadsThanASlice() throws IOException {
    write(
        "s/updateStream_0_0_forum.csv",
        START
            + "|0|4|500|G|"
            + START
            + "|1|\n"
            + (START + 19 * 5000 + 1)
            + "|0|4|501|G|"
            + START
            + "|1|\n");
    assertEquals("." + "R".repeat(5000) + ".", order("--update-interleave=1"));
  }

  /** Holds each short read against two plain queues of the ids in the results before it. */
  @Test
  void eachShortReadTakesTheOldestUnusedIdAndTheChainsAlternate() throws IOException {
    Path data = Sample.folder();
    Deque<Long> persons = new ArrayDeque<>();
    Deque<Long> messages = new ArrayDeque<>();
    StringBuilder order = new StringBuilder();
    List<String> idFields =
        List.of(
            "personIdSQ1",
            "personIdSQ2",
            "personIdSQ3",
            "messageIdContent",
            "messageIdCreator",
            "messageForumId",
            "messageRepliesId");
    String lines =
        output(
            "answers",
            data,
            "--parameters",
            data.resolve("parameters"),
            "--max-updates=600",
            "--only=ic-2,ic-9,ic-14,is");
    ObjectMapper json = new ObjectMapper();
    for (String line : lines.lines().filter(one -> !one.endsWith("\"-1\"")).toList()) {
      JsonNode operation = json.readTree(line.substring(0, line.indexOf('|')));
      JsonNode result = json.readTree(line.substring(line.indexOf('|') + 1));
      int read = idFields.indexOf(operation.fieldNames().next());
      if (read >= 0) {
        assertEquals((read < 3 ? persons : messages).poll(), operation.elements().next().asLong());
      }
      order.append(read < 0 ? "\n" : read + 1);
      for (JsonNode row : result.isArray() ? result : List.of(result)) {
        enqueue(
            persons,
            row,
            "personId",
            "originalPostAuthorId",
            "moderatorId",
            "replyAuthorId",
            "personIdsInPath");
        enqueue(messages, row, "messageId", "commentId", "originalPostId");
      }
    }
    List<String> chains = order.substring(1).lines().toList();
    assertEquals(600 / 37 + 600 / 157 + 600 / 49, chains.size());
    for (int i = 0; i < chains.size(); i++) {
      String all = (i % 2 == 0 ? "" : "4567") + "1234567".repeat(3);
      assertTrue(
          all.startsWith(chains.get(i)) && chains.get(i).matches(".*[37]"), chains::toString);
    }
  }

  private static void enqueue(Deque<Long> queue, JsonNode row, String... columns) {
    List<JsonNode> ids = new ArrayList<>();
    for (String column : columns) {
      JsonNode cell = row.path(column);
      (cell.isNumber() ? List.of(cell) : cell).forEach(ids::add);
    }
    for (JsonNode id : ids) {
      queue.add(id.asLong());
      if (queue.size() > 1024) {
        queue.remove();
      }
    }
  }
}
