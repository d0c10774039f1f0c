package dev.dasm.dialect.dtvm;

import dev.dasm.assembler.Code;
import dev.dasm.ir.Instruction;
import dev.dasm.ir.Operand;
import dev.dasm.ir.Section;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;

/** What {@code -parse-and-print} prints, laid out as the original interpreter does. */
public final class DtvmListing {
  private DtvmListing() {}

  /** Lists a program, after its strings if {@code withData}. */
  public static String of(Code code, boolean withData) {
    StringBuilder strings = new StringBuilder();
    Map<Integer, Integer> stringNumbers = new HashMap<>();
    for (Operand.Place string : code.namedData()) {
      strings.append(stringNumbers.size()).append(":\n");
      strings.append(new String(code.text(string), StandardCharsets.UTF_8)).append('\n');
      stringNumbers.put(string.offset(), stringNumbers.size());
    }
    // The original's addresses count a word for each mnemonic and each operand.
    int[] addresses = new int[code.size() + 1];
    for (int index = 0; index < code.size(); index++) {
      addresses[index + 1] = addresses[index] + 1 + code.get(index).operands().size();
    }
    StringBuilder out = new StringBuilder();
    out.append(withData ? "SECTION data\n\n" + strings + "\nSECTION code\n" : "").append('\n');
    for (int index = 0; index < code.size(); index++) {
      Instruction instruction = code.get(index);
      String mnemonic = instruction.opcode().mnemonic();
      out.append(addresses[index]).append(":\t").append(mnemonic);
      out.append(instruction.opcode() == DtvmOpcode.RET ? "" : " ".repeat(4 - mnemonic.length()));
      for (Operand operand : instruction.operands()) {
        out.append('\t').append(operand(operand, addresses, stringNumbers));
      }
      out.append('\n');
    }
    return out.toString();
  }

  private static Object operand(Operand operand, int[] addresses, Map<Integer, Integer> strings) {
    if (operand instanceof Operand.Place place) {
      return place.section() == Section.CODE
          ? addresses[place.offset()]
          : strings.getOrDefault(place.offset(), 0);
    }
    if (operand instanceof Operand.Real real) {
      return DtvmNumbers.format(real.value());
    }
    return operand instanceof Operand.Int integer
        ? integer.value()
        : ((Operand.Register) operand).number();
  }
}
