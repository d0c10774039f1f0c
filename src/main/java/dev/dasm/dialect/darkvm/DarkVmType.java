package dev.dasm.dialect.darkvm;

import dev.dasm.machine.MicroOps;
import dev.dasm.machine.Tagged;
import dev.dasm.machine.Value;
import java.util.List;
import java.util.Locale;

/** The types of DarkVM's values. A value's tag is its type's ordinal. */
enum DarkVmType {
  /** Not a type but the tag of a variable that has no value, so that registers start as that. */
  UNSET,
  VOID,
  INT,
  FLOAT,
  BOOLEAN,
  STRING;

  private static final DarkVmType[] ALL = values();

  /** In the order in which to test for them, the commonest first. */
  private static final List<DarkVmType> TESTED = List.of(INT, FLOAT, BOOLEAN, STRING);

  static DarkVmType ofTag(long tag) {
    return ALL[(int) tag];
  }

  /** Finds a value's type by tests, so that each type gets a path of its own. */
  static DarkVmType of(MicroOps m, Tagged value) {
    for (DarkVmType type : TESTED) {
      if (m.likely(value.tag().is(type.ordinal()))) {
        return type;
      }
    }
    return VOID;
  }

  Tagged with(Value bits) {
    return new Tagged(ordinal(), bits);
  }

  boolean isNumber() {
    return this == INT || this == FLOAT;
  }

  /** Its name in messages. */
  String noun() {
    return name().toLowerCase(Locale.ROOT);
  }
}
