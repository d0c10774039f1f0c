package dev.dasm.machine.host;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.is;

import dev.dasm.cli.Main;
import dev.dasm.cli.Terminal;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Standard input as Notepad and other editors save it. */
class TextInputTest {
  private static final String MARK = "\uFEFF";

  @TempDir Path folder;

  @Test
  void numbersAndLinesAreThoseOfTheCleanFile() throws IOException {
    for (byte[] input : savedEveryWay("12\n\n2.5\n")) {
      assertThat(run("p.dta", "iiv 0\nifv 1\nofv 0\nofv 1", input), is("12 2.5 ".getBytes(UTF_8)));
    }
    String echo = "INS 0\nPRINT 0\nPRINT \"|\"\n".repeat(4);
    for (byte[] input : savedEveryWay("café 😀\n\nlast")) {
      assertThat(run("p.dart1", echo, input), is("café 😀||last||".getBytes(UTF_8)));
    }
  }

  @Test
  void readsOfBytesStayExact() throws IOException {
    String copy =
        "TAG MAIN\nMOV RAX 0\nMOV RBX 4096\nMOV RCX 99\nCALL READ\n"
            + "MOV RCX RAX\nMOV RAX 1\nCALL WRITE\nEND";
    for (byte[] input : savedEveryWay("12\né\n")) {
      assertThat(run("p.dum", copy, input), is(input));
    }
  }

  @Test
  void charactersMayBeSplitBetweenReads() {
    String text = "😀 é\n\n".repeat(3000);
    for (Charset charset : List.of(UTF_8, UTF_16LE, UTF_16BE)) {
      for (int chunk : new int[] {1, 3, 4097, 1 << 20}) {
        byte[] saved = (MARK + text.replace("\n", "\r\n")).getBytes(charset);
        assertThat(decode(saved, chunk), is(text.getBytes(UTF_8)));
      }
    }
  }

  @Test
  void otherBytesPassUnchanged() {
    for (String text : List.of("", "ï", "ï»", "ÿ", "café\n", "a\nï»¿b")) {
      assertThat(decode(text.getBytes(ISO_8859_1), 1), is(text.getBytes(ISO_8859_1)));
    }
  }

  private static List<byte[]> savedEveryWay(String text) {
    List<byte[]> files = new ArrayList<>();
    for (Charset charset : List.of(UTF_8, UTF_16LE, UTF_16BE)) {
      for (String lineEnd : List.of("\n", "\r\n", "\r")) {
        files.add(text.replace("\n", lineEnd).getBytes(charset));
        files.add((MARK + text.replace("\n", lineEnd)).getBytes(charset));
      }
    }
    return files;
  }

  private static byte[] decode(byte[] saved, int chunk) {
    ByteArrayInputStream bytes = new ByteArrayInputStream(saved);
    TextInput input =
        new TextInput(
            new Descriptor() {
              @Override
              public int read(byte[] buffer, int offset, int length) {
                return Math.max(0, bytes.read(buffer, offset, Math.min(length, chunk)));
              }
            });
    ByteArrayOutputStream text = new ByteArrayOutputStream();
    for (int next = input.read(); next >= 0; next = input.read()) {
      text.write(next);
    }
    return text.toByteArray();
  }

  private byte[] run(String file, String source, byte[] input) throws IOException {
    Files.writeString(folder.resolve(file), source);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    int status =
        Main.run(List.of(file), Terminal.piped(new ByteArrayInputStream(input), out, err, folder));
    assertThat(err.toString(UTF_8), status, is(0));
    return out.toByteArray();
  }
}
