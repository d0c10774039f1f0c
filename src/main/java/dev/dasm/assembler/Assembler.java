package dev.dasm.assembler;

import dev.dasm.image.ByteWriter;
import dev.dasm.image.Image;
import dev.dasm.image.Symbol;
import dev.dasm.ir.Assembly;
import dev.dasm.ir.Definition;
import dev.dasm.ir.Definition.Data;
import dev.dasm.ir.Instruction;
import dev.dasm.ir.Item;
import dev.dasm.ir.Operand;
import dev.dasm.ir.Operand.Place;
import dev.dasm.ir.Section;
import dev.dasm.source.CrossReferences;
import dev.dasm.source.Diagnostics;
import dev.dasm.source.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.function.Supplier;

/** Turns the IR into an image in two passes: the first places names, the second encodes. */
public final class Assembler {
  private final Assembly assembly;
  private final SymbolTable symbolTable;
  private final List<Symbol> symbols = new ArrayList<>();
  private final ByteWriter data = new ByteWriter();
  private int entry;

  private Assembler(Assembly assembly, SymbolTable symbolTable) {
    this.assembly = assembly;
    this.symbolTable = symbolTable;
  }

  /** Assembles a program. The image is of no use if an error was reported. */
  public static Image assemble(
      Assembly assembly,
      String dialect,
      SortedMap<String, String> options,
      Supplier<Advisor> advisor,
      Diagnostics diagnostics,
      CrossReferences references) {
    Assembler assembler =
        new Assembler(assembly, new SymbolTable(assembly, advisor, diagnostics, references));
    assembler.layOut();
    ByteWriter code = new ByteWriter();
    List<Span> spans = assembler.encode(code);
    assembler.symbolTable.reportUnknown();
    return new Image(
        dialect,
        options,
        assembler.entry,
        code.toByteArray(),
        assembler.data.toByteArray(),
        assembler.symbols,
        assembly.files(),
        spans);
  }

  @SuppressWarnings("ReferenceEquality") // Two labels may be alike in all but identity.
  private void layOut() {
    int index = 0;
    for (int unit = 0; unit < assembly.units().size(); unit++) {
      for (Item item : assembly.units().get(unit)) {
        if (item instanceof Data named) {
          Place place = addData(named.bytes(), named.span());
          symbolTable.define(unit, named, place);
          symbols.add(new Symbol(Symbol.Kind.DATA, named.name(), place.offset(), place.size()));
        } else if (item instanceof Definition.Label label) {
          symbolTable.define(unit, label, new Place(Section.CODE, index, 0, label.span()));
          symbols.add(new Symbol(Symbol.Kind.LABEL, label.name(), index, 0));
          entry = label == assembly.entry() ? index : entry;
        } else {
          index++;
        }
      }
    }
    for (int number = 0; number < assembly.variables().size(); number++) {
      symbols.add(new Symbol(Symbol.Kind.VARIABLE, assembly.variables().get(number), number, 0));
    }
  }

  private List<Span> encode(ByteWriter code) {
    List<Span> spans = new ArrayList<>();
    var encoder =
        new InstructionCodec.Encoder(code) {
          int unit;

          @Override
          Operand link(Operand symbolic) {
            return symbolic instanceof Operand.Name name
                ? symbolTable.resolve(unit, spans.size(), name)
                : addData(((Operand.Text) symbolic).bytes(), symbolic.span());
          }
        };
    for (List<Item> items : assembly.units()) {
      for (Item item : items) {
        if (item instanceof Instruction instruction) {
          encoder.write(instruction);
          spans.add(instruction.span());
        }
      }
      encoder.unit++;
    }
    return spans;
  }

  private Place addData(byte[] bytes, Span span) {
    Place place = new Place(Section.DATA, data.size(), bytes.length, span);
    data.raw(bytes);
    return place;
  }
}
