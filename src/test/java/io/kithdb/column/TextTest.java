package io.kithdb.column;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TextTest {
  @ParameterizedTest
  @ValueSource(longs = {1, 2})
  void everyTextReadsBackAfterCopyingAndStoring(long seed) {
    Random random = new Random(seed);
    List<String> texts = new ArrayList<>();
    List<Long> references = new ArrayList<>();
    TextHeap heap = TextHeap.empty();
    for (int commit = 0; commit < 300; commit++) {
      TextWriter writer = new TextWriter(heap);
      TextWriter.Appender appender = writer.appender();
      List<String> added = Stream.generate(() -> text(random)).limit(random.nextInt(200)).toList();
      List<Long> addedReferences = added.stream().map(appender::add).toList();
      if (commit % 7 != 0) {
        texts.addAll(added);
        references.addAll(addedReferences);
        heap = writer.build();
      }
    }
    TextHeap first = heap;
    assertEquals(texts, references.stream().map(first::get).toList());

    TextWriter copier = TextWriter.forCopies(first, references.size(), references::get);
    TextWriter.Appender appender = copier.appender();
    List<Long> copies =
        references.stream().map(reference -> appender.add(first, reference)).toList();
    TextHeap stored =
        Pipe.through(out -> StringCodec.write(copier.build(), out), StringCodec::readHeap);
    assertEquals(texts, copies.stream().map(stored::get).toList());
    assertEquals(
        texts.stream().map(text -> text.getBytes(UTF_8).length).toList(),
        copies.stream().map(stored::length).toList());
  }

  @Test
  void aSpillingWriterHoldsOneChunkAndStoresEveryText() {
    Random random = new Random(2);
    List<String> texts = Stream.generate(() -> prose(random, 100)).limit(20_000).toList();
    List<Long> references = new ArrayList<>();
    TextWriter writer = new TextWriter(TextHeap.empty());
    TextHeap stored =
        Pipe.through(
            out -> {
              writer.spillTo(chunk -> StringCodec.writeChunk(chunk, out));
              TextWriter.Appender appender = writer.appender();
              texts.forEach(text -> references.add(appender.add(text)));
              StringCodec.write(writer.build(), out);
            },
            StringCodec::readHeap);
    assertEquals(texts, references.stream().map(stored::get).toList());
    assertTrue(stored.chunkBytes() > 3 << 20);
    assertTrue(writer.build().chunkBytes() <= 1 << 20);
  }

  @Test
  void proseShrinksAndNoiseHardlyGrows() {
    Random random = new Random(1);
    assertTrue(growth(() -> prose(random, 30)) < 0.5);
    assertTrue(
        growth(
                () ->
                    random
                        .ints(200, 32, 127)
                        .mapToObj(Character::toString)
                        .collect(Collectors.joining()))
            < 1.03);
    assertTrue(
        growth(
                () ->
                    random
                        .ints(70, 0x4E00, 0x9FFF)
                        .mapToObj(Character::toString)
                        .collect(Collectors.joining()))
            < 1.03);
  }

  @Test
  void aDictionaryKnowsOnlyTheWordsOfItsVersion() {
    Dictionary one = Dictionary.empty().with("a");
    one.with("dropped");
    Dictionary two = one.with("b");
    assertEquals(List.of(0, 1, -1, -1), Stream.of("", "a", "b", "dropped").map(one::find).toList());
    assertEquals(List.of(0, 1, 2, -1), Stream.of("", "a", "b", "dropped").map(two::find).toList());
    Dictionary stored =
        Pipe.through(
            out -> StringCodec.write(two, code -> code != 1, out), StringCodec::readDictionary);
    assertEquals(List.of(0, -1, 2), Stream.of("", "a", "b").map(stored::find).toList());
  }

  @Test
  void onlyAnAddressThatPrintsBackIsPacked() {
    for (String address : List.of("0.0.0.0", "1.22.133.4", "255.255.255.255", "240.0.0.1")) {
      assertEquals(address, Addresses.format(Addresses.parse(address)));
    }
    for (String other :
        List.of(
            "",
            "1.2.3",
            "1.2.3.4.5",
            "01.2.3.4",
            "256.1.1.1",
            "1.2.3.4 ",
            "1..3.4",
            "::1",
            "1.2.3.1000")) {
      assertEquals(Addresses.UNPACKABLE, Addresses.parse(other), other);
    }
  }

  private static double growth(Supplier<String> texts) {
    TextWriter writer = new TextWriter(TextHeap.empty());
    TextWriter.Appender appender = writer.appender();
    long bytes = 0;
    while (bytes < 8 << 20) {
      byte[] text = texts.get().getBytes(UTF_8);
      appender.add(text, 0, text.length);
      bytes += text.length;
    }
    appender.trim();
    return (double) writer.build().sizeInBytes() / bytes;
  }

  private static String text(Random random) {
    return switch (random.nextInt(20_000)) {
      case 0 -> "é".repeat(1 << 19);
      case 1 -> "word1 ".repeat(170_000);
      default ->
          random.nextBoolean()
              ? prose(random, random.nextInt(40))
              : random
                  .ints(random.nextInt(20), 0, 6)
                  .mapToObj(i -> List.of("\0", " ", "a", "ü", "😀", "!").get(i))
                  .collect(Collectors.joining());
    };
  }

  private static String prose(Random random, int words) {
    return random
        .doubles(words)
        .mapToObj(rank -> "word" + (int) Math.pow(5000, rank))
        .collect(Collectors.joining(" "));
  }
}
