package dev.dasm.grade.report;

import dev.dasm.grade.Mark;
import dev.dasm.grade.SafeText;
import dev.dasm.grade.Scorecard;
import dev.dasm.grade.Verdict;
import java.io.StringWriter;
import java.util.List;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;

/** JUnit XML, with a suite for each submission. Wrong output is a failure, the rest are errors. */
public final class JunitReport {
  private JunitReport() {}

  public static String of(List<Scorecard> cards) {
    StringWriter text = new StringWriter();
    try {
      XMLStreamWriter xml = XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(text);
      xml.writeStartDocument("UTF-8", "1.0");
      start("testsuites", 0, xml);
      counts(cards.stream().flatMap(card -> card.marks().stream()).toList(), xml);
      for (Scorecard card : cards) {
        suite(card, xml);
      }
      end(0, xml);
      xml.close();
    } catch (XMLStreamException e) {
      throw new IllegalStateException("writing to a string cannot fail", e);
    }
    return text + "\n";
  }

  private static void suite(Scorecard card, XMLStreamWriter xml) throws XMLStreamException {
    // XML has no way to write most control characters, and the writer does not check.
    String submission = SafeText.line(card.submission());
    start("testsuite", 1, xml);
    xml.writeAttribute("name", submission);
    if (card.work().file() != null) {
      xml.writeAttribute("file", SafeText.line(card.work().file()));
    }
    counts(card.marks(), xml);
    for (Mark mark : card.marks()) {
      start("testcase", 2, xml);
      xml.writeAttribute("classname", submission);
      xml.writeAttribute("name", SafeText.line(mark.name()));
      if (!mark.passed()) {
        xml.writeStartElement(mark.verdict() == Verdict.WRONG_OUTPUT ? "failure" : "error");
        xml.writeAttribute("type", mark.verdict().label());
        xml.writeAttribute("message", mark.detail().lines().findFirst().orElse(""));
        xml.writeCharacters(mark.detail());
        xml.writeEndElement();
      }
      xml.writeEndElement();
    }
    end(1, xml);
  }

  private static void counts(List<Mark> marks, XMLStreamWriter xml) throws XMLStreamException {
    long failed = marks.stream().filter(mark -> !mark.passed()).count();
    long wrong = marks.stream().filter(mark -> mark.verdict() == Verdict.WRONG_OUTPUT).count();
    xml.writeAttribute("tests", Integer.toString(marks.size()));
    xml.writeAttribute("failures", Long.toString(wrong));
    xml.writeAttribute("errors", Long.toString(failed - wrong));
  }

  private static void start(String name, int depth, XMLStreamWriter xml) throws XMLStreamException {
    xml.writeCharacters("\n" + "  ".repeat(depth));
    xml.writeStartElement(name);
  }

  private static void end(int depth, XMLStreamWriter xml) throws XMLStreamException {
    xml.writeCharacters("\n" + "  ".repeat(depth));
    xml.writeEndElement();
  }
}
