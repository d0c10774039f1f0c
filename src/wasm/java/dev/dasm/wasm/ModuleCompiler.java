package dev.dasm.wasm;

import java.io.File;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import org.teavm.tooling.ConsoleTeaVMToolLog;
import org.teavm.tooling.TeaVMProblemRenderer;
import org.teavm.tooling.TeaVMTargetType;
import org.teavm.tooling.TeaVMTool;
import org.teavm.tooling.TeaVMToolException;
import org.teavm.vm.TeaVMOptimizationLevel;

/**
 * The build step that makes the playground's resources: {@code dasm.wasm} and {@code bundled.json}.
 * Maven starts it in a JVM of its own, with the project's classes and TeaVM on the class path.
 */
public final class ModuleCompiler {
  /** Keeps assertions, and the names of methods for a browser's profiler. */
  private static final boolean DEBUG = Boolean.getBoolean("dasm.wasm.debug");

  private ModuleCompiler() {}

  /** Takes the project's folder, and the folder to write to. */
  public static void main(String[] args)
      throws IOException, NoSuchAlgorithmException, TeaVMToolException {
    Path folder = Path.of(args[1]);
    Path resources = Files.createDirectories(folder.resolve("dev/dasm/playground"));
    List<Path> classPath =
        Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator, -1))
            .map(Path::of)
            .toList();
    Files.writeString(resources.resolve("bundled.json"), BundledFiles.json(Path.of(args[0])));

    Path module = resources.resolve("dasm.wasm");
    Path stamp = folder.resolve("inputs.sha256");
    String inputs = digest(classPath);
    if (!Files.exists(module) || !Files.exists(stamp) || !Files.readString(stamp).equals(inputs)) {
      Files.deleteIfExists(stamp);
      compile(classPath, module);
      Files.writeString(stamp, inputs);
    }
  }

  private static void compile(List<Path> classPath, Path module) throws TeaVMToolException {
    TeaVMTool tool = new TeaVMTool();
    tool.setTargetType(TeaVMTargetType.WEBASSEMBLY_GC);
    tool.setMainClass(Exports.class.getName());
    tool.setClassPath(classPath.stream().map(Path::toFile).toList());
    tool.setOptimizationLevel(TeaVMOptimizationLevel.ADVANCED);
    tool.setStrict(true);
    tool.setObfuscated(!DEBUG);
    tool.setAssertionsRemoved(!DEBUG);
    tool.getTransformers().add(Patcher.class.getName());
    tool.setTargetDirectory(module.toAbsolutePath().resolveSibling("").toFile());
    tool.setTargetFileName(module.getFileName().toString());
    tool.generate();
    if (!tool.getProblemProvider().getSevereProblems().isEmpty()) {
      TeaVMProblemRenderer.describeProblems(
          tool.getDependencyInfo().getCallGraph(),
          tool.getProblemProvider(),
          new ConsoleTeaVMToolLog(false));
      throw new TeaVMToolException(
          "TeaVM lacks what is listed above; avoid it, or add it to JdkPatches");
    }
  }

  /** Changes with the JVM's options, the name of any jar, and any class outside the jars. */
  private static String digest(List<Path> classPath) throws IOException, NoSuchAlgorithmException {
    MessageDigest digest = MessageDigest.getInstance("SHA-256");
    List<String> options = ManagementFactory.getRuntimeMXBean().getInputArguments();
    digest.update(options.toString().getBytes(StandardCharsets.UTF_8));
    for (Path entry : classPath) {
      digest.update(entry.toString().getBytes(StandardCharsets.UTF_8));
      try (Stream<Path> files = Files.exists(entry) ? Files.walk(entry) : Stream.empty()) {
        for (Path file : files.filter(f -> f.toString().endsWith(".class")).sorted().toList()) {
          digest.update(Files.readAllBytes(file));
        }
      }
    }
    return HexFormat.of().formatHex(digest.digest());
  }
}
