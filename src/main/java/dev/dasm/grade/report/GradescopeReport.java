package dev.dasm.grade.report;

import com.google.gson.stream.JsonWriter;
import dev.dasm.grade.Json;
import dev.dasm.grade.Mark;
import dev.dasm.grade.Scorecard;
import java.io.IOException;

/** The {@code results.json} that Gradescope reads from an autograder, for one submission. */
public final class GradescopeReport {
  private GradescopeReport() {}

  public static String of(Scorecard card) {
    return Json.write(json -> write(card, json));
  }

  private static void write(Scorecard card, JsonWriter json) throws IOException {
    json.beginObject();
    json.name("score").value(card.points());
    // Gradescope can show these as HTML, and a submission's output is in them.
    json.name("output_format").value("text");
    json.name("test_name_format").value("text");
    json.name("test_output_format").value("text");
    json.name("output").value(Feedback.aboutProgram(card));
    // The table on standard output tells of hidden cases too.
    json.name("stdout_visibility").value("hidden");
    json.name("tests").beginArray();
    for (Mark mark : card.marks()) {
      json.beginObject();
      json.name("name").value(mark.name());
      json.name("score").value(mark.points());
      json.name("max_score").value(mark.weight());
      json.name("status").value(mark.passed() ? "passed" : "failed");
      json.name("visibility").value(mark.summary().hidden() ? "hidden" : "visible");
      json.name("output").value(output(mark, card));
      json.endObject();
    }
    json.endArray();
    json.endObject();
  }

  private static String output(Mark mark, Scorecard card) {
    if (mark.summary().hidden()) {
      return mark.verdict().label();
    }
    return mark.passed()
        ? "passed in " + mark.steps() + " steps"
        : mark.verdict().label() + "\n" + Feedback.aboutFailure(mark, card);
  }
}
