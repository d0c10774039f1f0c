package dev.dasm.playground.worker;

import dev.dasm.debug.DebuggerException;
import dev.dasm.grade.Json;
import dev.dasm.source.Encoding;
import dev.dasm.source.Mistake;
import dev.dasm.source.SourceFile;
import dev.dasm.toolchain.Dialects;
import dev.dasm.toolchain.SettingException;
import dev.dasm.toolchain.StateJson;
import java.io.IOException;
import java.util.Base64;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Answers the playground's page. A request is a JSON object whose {@code ask} names what it wants.
 * The page has two instances, each in a worker: one for the editor, and one for the run.
 */
public final class Requests {
  private final EditorRequests editor = new EditorRequests();
  private @Nullable RunSession session;

  /** The reply as JSON. One that cannot be met has a message under {@code refusal}. */
  public String answer(String json) {
    Object reply;
    try {
      reply = answer(Request.of(Json.parse(json)));
    } catch (SettingException | DebuggerException | Mistake | IOException e) {
      reply = Reply.of("refusal", e.getMessage());
    }
    return StateJson.of(reply);
  }

  private @Nullable Object answer(Request request) throws IOException {
    return switch (request.text("ask")) {
      case "languages" -> Dialects.ALL.stream().map(LanguageReference::of).toList();
      case "decode" -> decode(request);
      case "colours" -> editor.colours(request);
      case "analyse" -> editor.analyse(request);
      case "hover" -> editor.hover(request);
      case "complete" -> editor.complete(request);
      case "format" -> editor.format(request);
      case "load" -> load(request);
      default -> Objects.requireNonNull(session, "no program is loaded").answer(request);
    };
  }

  private Object load(Request request) {
    session = null;
    ProgramLoader loader = new ProgramLoader(request);
    session = loader.load();
    Map<String, @Nullable Object> view = session == null ? loader.failure() : session.view();
    view.put("likelyLanguage", loader.likelyLanguage());
    return view;
  }

  /** A file that the user opens, with the role that it likely has beside the project's files. */
  private static Object decode(Request request) {
    SourceFile file =
        Encoding.decode(request.text("name"), Base64.getDecoder().decode(request.text("bytes")));
    FileRole role = FileRole.likely(file, Dialects.named(request.text("language")));
    return Reply.of("name", file.name(), "text", file.text(), "role", Reply.word(role));
  }
}
