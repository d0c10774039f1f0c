package dev.dasm.grade.report;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.is;
import static org.hamcrest.Matchers.matchesPattern;

import dev.dasm.grade.CaseSummary;
import dev.dasm.grade.GradedWork;
import dev.dasm.grade.Json;
import dev.dasm.grade.Mark;
import dev.dasm.grade.Scorecard;
import dev.dasm.grade.Student;
import dev.dasm.grade.Verdict;
import java.io.ByteArrayInputStream;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.w3c.dom.Document;
import org.w3c.dom.Element;

/** Each report is well formed, and keeps a stranger's text as text. */
class ReportsTest {
  private static final String NAME = "=1+1,\"<a>&\u0001";

  private static final Scorecard CARD =
      new Scorecard(
          new GradedWork(NAME, new Student("-Zoë", "7", true), "", "@a.dta", List.of(), "", ""),
          List.of(
              new Mark(worth("good", "1.50"), Verdict.PASSED, 7, ""),
              new Mark(
                  worth("-bad", "10"), Verdict.WRONG_OUTPUT, 2, "]]>\0\u001b\uffff\ud800\nmore"),
              new Mark(worth("a;@b", "1"), Verdict.LIMIT, 1, "too long")));

  private static CaseSummary worth(String name, String points) {
    return new CaseSummary(name, new BigDecimal(points), false, "");
  }

  @Test
  void gradebook() {
    assertThat(
        CsvReport.gradebook(List.of(CARD)),
        is("\uFEFFstudent,id,score,max_score,late,file\r\n'-Zoë,7,1.5,12.5,true,'@a.dta\r\n"));
  }

  @Test
  void junit() throws Exception {
    byte[] xml = JunitReport.of(List.of(CARD)).getBytes(StandardCharsets.UTF_8);
    Document report =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(new ByteArrayInputStream(xml));
    Element suite = (Element) report.getElementsByTagName("testsuite").item(0);
    assertThat(
        Stream.of("name", "tests", "failures", "errors").map(suite::getAttribute).toList(),
        is(List.of("=1+1,\"<a>&<U+0001>", "3", "1", "1")));
    assertThat(
        report.getElementsByTagName("failure").item(0).getTextContent(),
        is("]]><U+0000><U+001B><U+FFFF><U+D800>\nmore"));
  }

  @Test
  void csv() {
    assertThat(
        CsvReport.verdicts(List.of(CARD)),
        is(
            "submission,score,max_score,steps,good,'-bad,a;'@b\r\n"
                + "\"'=1+1,\"\"<a>&<U+0001>\",1.5,12.5,10,passed,wrong-output,limit\r\n"));
  }

  @Test
  void json() {
    assertThat(
        ((List<?>) Json.parse(JsonReport.of(List.of(CARD)))).get(0),
        is(
            Map.of(
                "submission",
                NAME,
                "case",
                "good",
                "verdict",
                "passed",
                "steps",
                7L,
                "student",
                "-Zoë",
                "id",
                "7",
                "late",
                true,
                "file",
                "@a.dta")));
  }

  @Test
  void gradescope() {
    Map<?, ?> results = (Map<?, ?>) Json.parse(GradescopeReport.of(CARD));
    assertThat(results.get("score"), is(1.5));
    assertThat(results.get("test_output_format"), is("text"));
    assertThat(
        ((List<?>) results.get("tests")).get(2),
        is(
            Map.of(
                "name",
                "a;@b",
                "score",
                0L,
                "max_score",
                1L,
                "status",
                "failed",
                "visibility",
                "visible",
                "output",
                "limit\ntoo long")));
  }

  @Test
  void aTerminalIsSentNoControlCharacters() {
    assertThat(TextReport.of(List.of(CARD)), matchesPattern("[ -~\n]+"));
  }
}
