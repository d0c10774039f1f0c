package dev.dasm.grade.report;

import com.google.gson.stream.JsonWriter;
import dev.dasm.grade.Json;
import dev.dasm.grade.Mark;
import dev.dasm.grade.Scorecard;
import java.io.IOException;
import java.util.List;

/** A JSON array, with an object for each case of each submission. */
public final class JsonReport {
  private JsonReport() {}

  public static String of(List<Scorecard> cards) {
    return Json.write(json -> write(cards, json));
  }

  private static void write(List<Scorecard> cards, JsonWriter json) throws IOException {
    json.beginArray();
    for (Scorecard card : cards) {
      for (Mark mark : card.marks()) {
        json.beginObject();
        json.name("submission").value(card.submission());
        json.name("case").value(mark.name());
        json.name("verdict").value(mark.verdict().label());
        json.name("steps").value(mark.steps());
        json.name("student").value(card.work().student().name());
        json.name("id").value(card.work().student().id());
        json.name("late").value(card.work().student().late());
        json.name("file").value(card.work().file());
        if (!mark.passed()) {
          json.name("detail").value(mark.detail());
        }
        json.endObject();
      }
    }
    json.endArray();
  }
}
