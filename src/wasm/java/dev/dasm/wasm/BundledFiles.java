package dev.dasm.wasm;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.dasm.dialect.Dialect;
import dev.dasm.toolchain.Dialects;
import java.io.IOException;
import java.io.InputStream;
import java.net.JarURLConnection;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.stream.Stream;

/** Collects the texts that the page carries beside its own scripts. */
final class BundledFiles {
  private static final String WEBJARS = "META-INF/resources/webjars/";
  private static final String RUNTIME = "/org/teavm/backend/wasm/wasm-gc-runtime.min.js";

  private BundledFiles() {}

  /** CodeMirror's modules by their names, TeaVM's loader, the samples and the licences. */
  static String json(Path project) throws IOException {
    JsonObject json = new JsonObject();
    json.add("modules", object(modules()));
    json.addProperty("runtime", text(BundledFiles.class.getResourceAsStream(RUNTIME)));
    json.add("samples", object(samples(project.resolve("samples"))));
    json.addProperty(
        "licences",
        Files.readString(project.resolve("LICENSE"))
            + "\n"
            + Files.readString(project.resolve("src/dist/THIRD-PARTY-LICENSES.txt")));
    return json.toString();
  }

  /** The ES module of each WebJar on the class path. */
  private static Map<String, String> modules() throws IOException {
    Map<String, String> modules = new TreeMap<>();
    for (URL url : Collections.list(BundledFiles.class.getClassLoader().getResources(WEBJARS))) {
      JarFile jar = ((JarURLConnection) url.openConnection()).getJarFile();
      JarEntry manifest =
          jar.stream()
              .filter(entry -> entry.getName().matches(WEBJARS + "[^/]+/[^/]+/package\\.json"))
              .findFirst()
              .orElseThrow();
      JsonObject about =
          JsonParser.parseString(text(jar.getInputStream(manifest))).getAsJsonObject();
      JsonElement entry = about.get(about.has("module") ? "module" : "main");
      String path =
          manifest.getName().replace("package.json", entry.getAsString().replace("./", ""));
      modules.put(about.get("name").getAsString(), text(jar.getInputStream(jar.getEntry(path))));
    }
    return modules;
  }

  /** The source files in each language's folder, by their paths from {@code folder}. */
  private static Map<String, String> samples(Path folder) throws IOException {
    Map<String, String> samples = new TreeMap<>();
    for (Dialect dialect : Dialects.ALL) {
      try (Stream<Path> files = Files.walk(folder.resolve(dialect.name()))) {
        for (Path file :
            files.filter(f -> dialect.equals(Dialects.ofFile(f.toString()))).toList()) {
          samples.put(
              folder.relativize(file).toString().replace('\\', '/'), Files.readString(file));
        }
      }
    }
    return samples;
  }

  private static JsonObject object(Map<String, String> texts) {
    JsonObject object = new JsonObject();
    texts.forEach(object::addProperty);
    return object;
  }

  private static String text(InputStream stream) throws IOException {
    try (stream) {
      return new String(stream.readAllBytes(), StandardCharsets.UTF_8);
    }
  }
}
