package io.kithdb.snb.workload.answers;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.fasterxml.jackson.databind.node.DoubleNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.kithdb.query.interactive.MessageContent;
import io.kithdb.query.interactive.TrustedPaths;
import io.kithdb.update.AddComment;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SpellingTest {
  @ParameterizedTest
  @CsvSource({
    "0, 0.0",
    "-1, -1.0",
    "72, 72.0",
    "0.0001, 0.0001",
    "0.00001234, 1.234e-05",
    "1e7, 10000000.0",
    "1e15, 1000000000000000.0",
    "1e16, 1e+16",
    "2e23, 2e+23",
    "2e-3, 0.002",
    "1e-100, 1e-100"
  })
  void floatsAreSpeltAsPythonDoes(double value, String spelt) {
    assertEquals(spelt, PythonJson.of(DoubleNode.valueOf(value)));
  }

  @Test
  void textIsAsciiAndHoldsNoBar() {
    ObjectNode row = JsonNodeFactory.instance.objectNode();
    row.put("z", "Ż😀/\"\\\n|" + (char) 127).putArray("a").add(1).add(true);
    assertEquals(
        "{\"z\": \"\\u017b\\ud83d\\ude00/\\\"\\\\\\n\\u007c\\u007f\", \"a\": [1, true]}",
        PythonJson.of(row));
  }

  @Test
  void interactiveLinesAreTheDrivers() {
    Operation.Read content = Operation.Read.interactive(new MessageContent(7));
    assertEquals("{\"messageIdContent\":7}|null\n", content.line(content.rows(Optional.empty())));
    assertEquals(
        "{\"messageIdContent\":7}|{\"messageContent\":\"é\\u007c\",\"messageCreationDate\":5}\n",
        content.line(
            content.rows(Optional.of(new MessageContent.Row(Instant.ofEpochMilli(5), "é|")))));
    Operation.Read paths = Operation.Read.interactive(new TrustedPaths(1, 2));
    assertEquals(
        "{\"person1IdQ14StartNode\":1,\"person2IdQ14EndNode\":2}|[]\n",
        paths.line(paths.rows(List.of())));
    AddComment reply = new AddComment(9, Instant.EPOCH, "ip", "b", "c", 1, 2, 3, 8, List.of(4L));
    assertEquals(
        "{'commentId':9,'creationDate':0,'locationIp':'ip','browserUsed':'b','content':'c',"
            + "'length':1,'countryId':3,'replyToPostId':-1,'tagIds':[4],'authorPersonId':2,"
            + "'replyToCommentId':8}|'-1'\n",
        Operation.Modification.of(reply, id -> false).line().replace('"', '\''));
  }
}
