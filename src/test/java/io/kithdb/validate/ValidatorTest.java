package io.kithdb.validate;

import static io.kithdb.testing.Failures.assertFails;
import static io.kithdb.testing.Network.AUSTEN;
import static io.kithdb.testing.Network.CAMUS;
import static io.kithdb.testing.Network.DELHI;
import static io.kithdb.testing.Network.day;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.kithdb.graph.DataException;
import io.kithdb.query.bi.AuthoritativeUsers;
import io.kithdb.query.bi.MostActivePosters;
import io.kithdb.query.bi.TagEvolution;
import io.kithdb.snb.workload.catalog.ParameterFile;
import io.kithdb.testing.Network;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class ValidatorTest {
  private static final String PATHS = "{'person1IdQ14StartNode':1,'person2IdQ14EndNode':4}|";
  private static final String LIKE =
      "{'personIdQ7':1,'limit':20}|[{'personId':2,'personFirstName':'F2','personLastName':'L2',"
          + "'likeCreationDate':1325376600000,'messageId':10,'messageContent':'m10','isNew':false,";
  private static final String EXPERT =
      "{'personIdQ12':1,'tagClassName':'Writer'}|[{'personId':2,'personFirstName':'F2',"
          + "'personLastName':'L2','replyCount':1,'tagNames':";
  private static final String CONNECTION =
      "15|15a|{'person1Id':'1','person2Id':'4','startDate':'2020-01-01','endDate':'2020-01-01'}|";

  @TempDir Path folder;

  private ValidationReport validate(String text, Charset charset) throws IOException {
    try (Network net = new Network()) {
      net.persons(DELHI, 1, 2, 3, 4);
      net.chain(1, 2, 4, 3, 1);
      net.post(10, 1).about(AUSTEN, CAMUS);
      net.reply(11, 2, 10);
      net.replies(3, 4, 1);
      net.like(10, 2, "2012-01-01T00:10:00");
      return Validator.validate(
          net.db(),
          Files.writeString(folder.resolve("expected.csv"), text.replace('\'', '"'), charset));
    }
  }

  static Stream<Arguments> lines() {
    return Stream.of(
        Arguments.of(
            true,
            PATHS
                + "[{'personIdsInPath':[1,3,4],'pathWeight':1},{'personIdsInPath':[1,2,4],'pathWeight':1}]"),
        Arguments.of(
            false,
            PATHS
                + "[{'personIdsInPath':[4,3,1],'pathWeight':1},{'personIdsInPath':[1,2,4],'pathWeight':1}]"),
        Arguments.of(false, PATHS + "[{'personIdsInPath':[1,2,4],'pathWeight':1}]"),
        Arguments.of(true, LIKE + "'minutesLatency':11}]"),
        Arguments.of(false, LIKE + "'minutesLatency':12}]"),
        Arguments.of(true, EXPERT + "['Camus','Austen']}]"),
        Arguments.of(false, EXPERT + "['Camus']}]"),
        Arguments.of(true, CONNECTION + "[{'weight':2.000009}]"),
        Arguments.of(false, CONNECTION + "[{'weight':2.00002}]"),
        Arguments.of(false, CONNECTION + "[{'cost':2.0}]"),
        Arguments.of(false, CONNECTION + "[]"),
        Arguments.of(false, CONNECTION + "[{'weight':2.0}] and more"),
        Arguments.of(true, "5|5|{'tag':'a}|[b'}|[]"),
        Arguments.of(true, "5,5,'{''tag'':''a,b''}',[]"),
        Arguments.of(true, "{'person1Id':1,'person2Id':4,'creationDate':1325376600000}|'-1'"),
        Arguments.of(false, "{'person1Id':1,'person2Id':2,'creationDate':1325376600000}|'-1'"),
        Arguments.of(false, "{'unknown':1}|[]"),
        Arguments.of(false, "{}"),
        Arguments.of(false, "5|5|"));
  }

  @ParameterizedTest
  @MethodSource("lines")
  void aLineIsComparedAsTheOfficialToolsDo(boolean passes, String line) throws IOException {
    ValidationReport report = validate(line, UTF_8);
    assertEquals(
        List.of(passes ? 1 : 0, passes ? 0 : 1),
        List.of(report.passed(), report.failed()),
        report::toString);
  }

  @Test
  void aResavedFileIsReadAndItsUpdatesCount() throws IOException {
    String text =
        "Results\r\n\r\n{'person1Id':1,'person2Id':4,'creationDate':'2012-01-01 10:00'}\t'-1'\t\r\n"
            + "{'person1IdQ13StartNode':1,'person2IdQ13EndNode':4}|{'shortestPathLength':1}";
    assertEquals(new ValidationReport(2, 0, List.of()), validate(text, StandardCharsets.UTF_16));
  }

  @Test
  void parameterFilesAreReadAsTolerantlyAsData() throws IOException {
    Files.writeString(
        folder.resolve("BI-2A.CSV"),
        "Parameters\r\nTAGCLASS:STRING;date:DATE;\r\n\r\n\"A;B\";20120601;\r\n",
        StandardCharsets.UTF_16);
    assertEquals(
        List.of(new TagEvolution(day("2012-06-01"), "A;B")), ParameterFile.read(folder, "bi-2a"));
    Files.writeString(folder.resolve("bi-5.csv"), "tag:STRING\nCharles_V,_Emperor\n8701\n");
    assertEquals(
        List.of(new MostActivePosters("Charles_V,_Emperor"), new MostActivePosters("8701")),
        ParameterFile.read(folder, "bi-5"));
    Files.writeString(folder.resolve("bi-6.csv"), "tag:STRING\r\n\"Charles_V,_Emperor\"\r\n");
    assertEquals(
        List.of(new AuthoritativeUsers("Charles_V,_Emperor")), ParameterFile.read(folder, "bi-6"));
    Files.writeString(folder.resolve("bi-4.csv"), "date:DATE\nsoon\n");
    assertFails(
        DataException.class,
        () -> ParameterFile.read(folder, "bi-4"),
        "bi-4.csv, line 2",
        "date: found \"soon\"");
  }
}
