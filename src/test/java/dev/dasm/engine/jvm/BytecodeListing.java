package dev.dasm.engine.jvm;

import dev.dasm.engine.region.Backend;
import dev.dasm.engine.region.Dispatcher;
import dev.dasm.engine.region.Region;
import java.io.PrintWriter;
import java.io.StringWriter;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.util.TraceClassVisitor;

/** The JIT, with a listing of the last class that it made. */
public final class BytecodeListing implements Backend {
  private String text = "";

  @Override
  public Compilation compile(Region region, Dispatcher dispatcher) {
    StringWriter listing = new StringWriter();
    new ClassReader(new RegionClassWriter(region, dispatcher).bytes())
        .accept(new TraceClassVisitor(new PrintWriter(listing)), ClassReader.SKIP_FRAMES);
    text = listing.toString();
    return new JvmBackend().compile(region, dispatcher);
  }

  public String text() {
    return text;
  }
}
