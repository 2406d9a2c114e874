package io.kithdb.server.bolt;

import static io.kithdb.server.bolt.BoltClient.BEGIN;
import static io.kithdb.server.bolt.BoltClient.COMMIT;
import static io.kithdb.server.bolt.BoltClient.DISCARD;
import static io.kithdb.server.bolt.BoltClient.FAILURE;
import static io.kithdb.server.bolt.BoltClient.PULL;
import static io.kithdb.server.bolt.BoltClient.RESET;
import static io.kithdb.server.bolt.BoltClient.ROUTE;
import static io.kithdb.server.bolt.BoltClient.RUN;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.kithdb.server.bolt.BoltClient.Structure;
import io.kithdb.testing.Exhaustive;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Damaged messages give only clean failures. */
class FuzzedMessagesTest {
  private static final List<byte[]> SAMPLES =
      Stream.of(
              new Structure(
                  RUN,
                  List.of(
                      "RETURN $v",
                      Map.of(
                          "v",
                          List.of(
                              1,
                              0.5,
                              true,
                              "é",
                              Map.of("k", List.of()),
                              Structure.of('D', 1),
                              Structure.of('t', 1),
                              Structure.of('T', 1, 60),
                              Structure.of('d', 1, 2),
                              Structure.of('I', 1, 2, 60),
                              Structure.of('i', 1, 2, "Asia/Tokyo"),
                              Structure.of('E', 1, 2, 3, 4))),
                      Map.of())),
              new Structure(
                  RUN,
                  List.of(
                      "UNWIND [1, 2, 3] AS i RETURN i", Map.of(), Map.of("tx_timeout", 60_000))),
              new Structure(RUN, List.of("CREATE (n) RETURN n", Map.of(), Map.of())),
              new Structure(BEGIN, List.of(Map.of("mode", "w"))),
              new Structure(PULL, List.of(Map.of("n", 1))),
              new Structure(DISCARD, List.of(Map.of("n", -1))),
              new Structure(PULL, List.of(new TreeMap<>(Map.of("n", -1, "qid", 0)))),
              new Structure(COMMIT, List.of()),
              new Structure(ROUTE, List.of(Map.of(), List.of(), Map.of())))
          .map(BoltClient::encode)
          .toList();

  @Test
  void aFew() throws IOException {
    decode(1, 5_000);
    converse(1, 150);
  }

  @Test
  @Exhaustive
  void many() throws IOException {
    decode(2, 300_000);
    converse(2, 4_000);
  }

  private static void decode(long seed, int rounds) {
    Random random = new Random(seed);
    int refused = 0;
    for (int round = 0; round < rounds; round++) {
      byte[] message =
          damage(SAMPLES.get(random.nextBoolean() ? 0 : random.nextInt(SAMPLES.size())), random);
      try {
        new Unpacker(message, bytes -> assertTrue(bytes < 1 << 20)).fields();
      } catch (BoltFailure e) {
        refused++;
      }
    }
    assertTrue(refused > rounds / 4 && refused < rounds);
  }

  /** Each message, in any order, gets exactly one answer. */
  private static void converse(long seed, int rounds) throws IOException {
    Random random = new Random(seed);
    try (Serving serving = new Serving()) {
      BoltClient client = serving.client();
      for (int round = 0; round < rounds; round++) {
        int sent = 0;
        for (int i = random.nextInt(5); i >= 0; i--) {
          byte[] sample = SAMPLES.get(random.nextInt(SAMPLES.size()));
          byte[] message = random.nextInt(3) == 0 ? damage(sample, random) : sample;
          if (message.length > 0
              && !Set.of(RequestType.GOODBYE, RequestType.LOGOFF, RequestType.RESET)
                  .contains(RequestType.of(message))) {
            client.message(message);
            sent++;
          }
        }
        for (; sent > 0; sent--) {
          Structure answer = client.answer();
          assertTrue(
              answer.tag() != FAILURE || answer.toString().contains("code=Neo.ClientError."),
              answer::toString);
        }
        assertEquals(Map.of(), client.send(RESET).success());
      }
      assertEquals("[[1]]", client.rowsOf("RETURN 1"));
    }
  }

  private static byte[] damage(byte[] sample, Random random) {
    byte[] bytes = sample.clone();
    for (int i = random.nextInt(3); i >= 0; i--) {
      bytes[random.nextInt(bytes.length)] =
          (byte) (random.nextBoolean() ? random.nextInt() : 0x7F + random.nextInt(0x62));
    }
    return random.nextInt(8) == 0 ? Arrays.copyOf(bytes, random.nextInt(bytes.length + 4)) : bytes;
  }
}
