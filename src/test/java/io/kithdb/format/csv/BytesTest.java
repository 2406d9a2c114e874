package io.kithdb.format.csv;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Random;
import org.junit.jupiter.api.Test;

class BytesTest {
  @Test
  void linesAreCountedAndMarksFoundAtAnyPlace() {
    Random random = new Random(1);
    for (int round = 0; round < 300; round++) {
      byte[] bytes = new byte[5000 + Bytes.PADDING];
      int end = random.nextInt(5000);
      int lines = 0;
      for (int at = 0; at < bytes.length; at++) {
        bytes[at] =
            round % 3 == 0 || random.nextInt(9) == 0
                ? (byte) '\n'
                : (byte) (0x80 | random.nextInt(128));
        lines += at < end && bytes[at] == '\n' ? 1 : 0;
      }
      assertEquals(lines, Bytes.countLinesAndFindMarks(bytes, end));
      int mark = random.nextInt(end + 2);
      lines -= mark < end && bytes[mark] == '\n' ? 1 : 0;
      bytes[mark] = (byte) (random.nextBoolean() ? '"' : '\\');
      assertEquals(mark < end ? ~lines : lines, Bytes.countLinesAndFindMarks(bytes, end));
    }
  }
}
