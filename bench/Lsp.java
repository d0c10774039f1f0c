import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/**
 * Times the language server on a file of 10,000 lines in each dialect, through its pipes as an
 * editor would.
 *
 * <p>Each edit adds or removes a letter of a name in the middle of the file, which breaks or mends
 * the program. It is timed up to the diagnostics of that version, and then on through a completion
 * and the semantic tokens of the whole file, which an editor asks for after a keystroke.
 */
final class Lsp {
  private static final int LINES = 10_000;
  private static final int WARM_UP_EDITS = 30;
  private static final int TIMED_EDITS = 50;

  /** A program is its head and many routines. Each routine uses its own label. */
  record Language(String title, String file, String head, String routine) {}

  private static final List<Language> LANGUAGES =
      List.of(
          new Language(
              "DART",
              "big.dart1",
              "; routines\n",
              ": part%1$d:\n    MOV @R1, %1$d ; a note\n    ADD @R0, R1\n    CMP R0, 0\n    JL part%1$d\n    PRINTD R0\n"),
          new Language(
              "DarkVM",
              "big.dark",
              "-- routines\n",
              "@part%1$d #n\n    set m %1$d -- a note\n    push lt n m\n    rjmpt 2\n    call part%1$d m\nend\n"),
          new Language(
              "Dot-VM",
              "big.dotvm",
              "#macro BUMP\n    add $rax, ARG_1\n    pop rax\n#endmacro\n: main\n",
              ": part%1$d\n    mov rcx, %1$d ; a note\n    #(BUMP $rcx)\n    ifeq lt, $rax, 0\n    jump part%1$d\n    print $rax\n"),
          new Language(
              "DUMDUM",
              "big.dum",
              "TAG MAIN\n",
              "TAG part%1$d\n    MOV QWORD [RSP + 8] %1$d ; a note\n    ADD RAX r1\n    CMP RAX 0\n    JL part%1$d\n    CALL PRNUM\n"),
          new Language(
              "DTVM",
              "big.dta",
              "_start:\n",
              "part%1$d:\n    cil %1$d r1 ; a note\n    add r1 r0\n    cmpz r0\n    jlt part%1$d\n    ofv r0\n"));

  private final Process server;
  private final InputStream in;
  private final OutputStream out;
  private int id;

  private Lsp() throws IOException {
    server =
        new ProcessBuilder(Timing.JAVA, "-jar", "target/dasm.jar", "lsp")
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    in = new BufferedInputStream(server.getInputStream());
    out = server.getOutputStream();
  }

  public static void main(String[] words) throws Exception {
    Path folder = Files.createTempDirectory("dasm-bench");
    Timing.header(
        "dialect",
        "opening, cold, ms",
        "edit to diagnostics, median, ms",
        "slowest, ms",
        "with completion and colours, median, ms");
    try {
      for (Language language : LANGUAGES) {
        new Lsp().measure(language, folder.resolve(language.file).toUri().toString());
      }
    } finally {
      Files.delete(folder);
    }
  }

  private void measure(Language language, String uri) throws Exception {
    StringBuilder text = new StringBuilder(language.head);
    int routines = LINES / (int) language.routine.lines().count() + 1;
    for (int i = 0; i < routines; i++) {
      text.append(language.routine.formatted(i));
    }
    int use = text.lastIndexOf("part" + routines / 2);
    long line = text.substring(0, use).lines().count() - 1;
    int column = use - text.lastIndexOf("\n", use) - 1;

    request("initialize", "{'capabilities':{}}");
    long start = System.nanoTime();
    send(
        "'method':'textDocument/didOpen','params':{'textDocument':{'uri':'%s','languageId':'','version':0,'text':'%s'}}"
            .formatted(uri, text.toString().replace("\n", "\\n")));
    awaitDiagnostics(0, false);
    double opening = Timing.secondsSince(start);

    double[] diagnosed = new double[TIMED_EDITS];
    double[] assisted = new double[TIMED_EDITS];
    for (int version = 1; version <= WARM_UP_EDITS + TIMED_EDITS; version++) {
      boolean breaks = version % 2 == 1;
      String from = "{'line':%d,'character':%d}".formatted(line, column);
      String to = "{'line':%d,'character':%d}".formatted(line, column + (breaks ? 0 : 1));
      int slot = Math.max(0, version - WARM_UP_EDITS - 1);
      start = System.nanoTime();
      send(
          "'method':'textDocument/didChange','params':{'textDocument':{'uri':'%s','version':%d},'contentChanges':[{'range':{'start':%s,'end':%s},'text':'%s'}]}"
              .formatted(uri, version, from, to, breaks ? "x" : ""));
      awaitDiagnostics(version, breaks);
      diagnosed[slot] = Timing.secondsSince(start);
      request(
          "textDocument/completion",
          "{'textDocument':{'uri':'%s'},'position':%s}".formatted(uri, from));
      request("textDocument/semanticTokens/full", "{'textDocument':{'uri':'%s'}}".formatted(uri));
      assisted[slot] = Timing.secondsSince(start);
    }
    request("shutdown", "null");
    send("'method':'exit'");
    server.waitFor();

    double slowest = Arrays.stream(diagnosed).max().orElseThrow();
    Timing.row(
        language.title,
        millis(opening),
        millis(Timing.median(diagnosed)),
        millis(slowest),
        millis(Timing.median(assisted)));
  }

  private static long millis(double seconds) {
    return Math.round(seconds * 1e3);
  }

  private void awaitDiagnostics(int version, boolean broken) throws IOException {
    String message = receive();
    if (!message.contains("\"version\":" + version)
        || message.contains("\"severity\":1") != broken) {
      throw new IllegalStateException("wrong diagnostics: " + message);
    }
  }

  private void request(String method, String params) throws IOException {
    send("'id':%d,'method':'%s','params':%s".formatted(++id, method, params));
    String answer = receive();
    if (!answer.contains("\"id\":" + id + ",\"result\"")) {
      throw new IllegalStateException("no result: " + answer);
    }
  }

  /** Sends the members of a message, which are written with single quotes. */
  private void send(String members) throws IOException {
    byte[] body =
        ("{'jsonrpc':'2.0'," + members + "}").replace('\'', '"').getBytes(StandardCharsets.UTF_8);
    out.write(("Content-Length: " + body.length + "\r\n\r\n").getBytes(StandardCharsets.US_ASCII));
    out.write(body);
    out.flush();
  }

  private String receive() throws IOException {
    StringBuilder header = new StringBuilder();
    while (header.indexOf("\r\n\r\n") < 0) {
      int next = in.read();
      if (next < 0) {
        throw new EOFException("the server has ended");
      }
      header.append((char) next);
    }
    int length = Integer.parseInt(header.toString().replaceAll("\\D", ""));
    return new String(in.readNBytes(length), StandardCharsets.UTF_8);
  }
}
