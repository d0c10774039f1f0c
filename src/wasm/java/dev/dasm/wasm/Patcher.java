package dev.dasm.wasm;

import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import org.teavm.model.AccessLevel;
import org.teavm.model.BasicBlock;
import org.teavm.model.ClassHolder;
import org.teavm.model.ClassHolderTransformer;
import org.teavm.model.ClassHolderTransformerContext;
import org.teavm.model.ElementModifier;
import org.teavm.model.Instruction;
import org.teavm.model.MethodDescriptor;
import org.teavm.model.MethodHolder;
import org.teavm.model.MethodReference;
import org.teavm.model.Program;
import org.teavm.model.ValueType;
import org.teavm.model.Variable;
import org.teavm.model.instructions.BinaryInstruction;
import org.teavm.model.instructions.BinaryOperation;
import org.teavm.model.instructions.ExitInstruction;
import org.teavm.model.instructions.InvocationType;
import org.teavm.model.instructions.InvokeInstruction;
import org.teavm.model.instructions.NumericOperandType;

/**
 * Changes classes as TeaVM reads them, so that dasm's code means what it means on the JVM. It puts
 * the methods of {@link JdkPatches} and {@link NumberPatches} into their classes, and turns two
 * operators into calls.
 */
public final class Patcher implements ClassHolderTransformer {
  private final List<Method> patches = new ArrayList<>();

  public Patcher() {
    for (Class<?> holder : List.of(JdkPatches.class, NumberPatches.class)) {
      Arrays.stream(holder.getDeclaredMethods())
          .filter(method -> method.isAnnotationPresent(Patch.class))
          .forEach(patches::add);
    }
    // Reflection gives them in any order, and the module must be the same in every build.
    patches.sort(Comparator.comparing(Method::toString));
  }

  @Override
  public void transformClass(ClassHolder type, ClassHolderTransformerContext context) {
    for (Method patch : patches) {
      if (patch.getAnnotation(Patch.class).value().getName().equals(type.getName())) {
        install(patch, type);
      }
    }
    if (type.getName().equals(Pattern.class.getName())) {
      filterPatterns(type);
    }
    if (type.getName().startsWith("dev.dasm.") && !type.getName().startsWith("dev.dasm.wasm.")) {
      for (MethodHolder method : type.getMethods()) {
        if (method.hasProgram()) {
          method.getProgram().getBasicBlocks().forEach(Patcher::replaceOperators);
        }
      }
    }
  }

  /** Gives a class a method that only calls the patch, in the place of any that it has. */
  private static void install(Method patch, ClassHolder type) {
    boolean isStatic = patch.getAnnotation(Patch.class).isStatic();
    List<ValueType> types = new ArrayList<>();
    Arrays.stream(patch.getParameterTypes()).map(ValueType::parse).forEach(types::add);
    types.add(ValueType.parse(patch.getReturnType()));
    MethodDescriptor own = new MethodDescriptor(patch.getName(), types.toArray(ValueType[]::new));
    MethodHolder method =
        new MethodHolder(
            patch.getName(), types.stream().skip(isStatic ? 0 : 1).toArray(ValueType[]::new));
    method.setLevel(AccessLevel.PUBLIC);
    if (isStatic) {
      method.getModifiers().add(ElementModifier.STATIC);
    }

    // Variable 0 is `this`, also in a static method, and the parameters follow.
    Program program = new Program();
    List<Variable> arguments = new ArrayList<>();
    for (int i = 0; i <= method.parameterCount(); i++) {
      arguments.add(program.createVariable());
    }
    InvokeInstruction call =
        call(
            new MethodReference(patch.getDeclaringClass().getName(), own),
            arguments.stream().skip(isStatic ? 1 : 0).toArray(Variable[]::new));
    call.setReceiver(patch.getReturnType() == void.class ? null : program.createVariable());
    ExitInstruction exit = new ExitInstruction();
    exit.setValueToReturn(call.getReceiver());
    program.createBasicBlock().addAll(List.of(call, exit));
    method.setProgram(program);

    MethodHolder old = type.getMethod(method.getDescriptor());
    if (old != null) {
      type.removeMethod(old);
    } else if (type.getName().startsWith("dev.dasm.")) {
      throw new IllegalStateException(type.getName() + " has no method for the patch " + patch);
    }
    type.addMethod(method);
  }

  /** Makes {@code Pattern.compile} pass its text through {@link JdkPatches#portablePattern}. */
  private static void filterPatterns(ClassHolder pattern) {
    Program compile =
        pattern
            .getMethod(new MethodDescriptor("compile", String.class, int.class, Pattern.class))
            .getProgram();
    for (BasicBlock block : compile.getBasicBlocks()) {
      for (Instruction instruction : block) {
        if (instruction instanceof InvokeInstruction use
            && use.getMethod().getName().equals("compileImpl")) {
          InvokeInstruction filter =
              call(
                  new MethodReference(
                      JdkPatches.class, "portablePattern", String.class, String.class),
                  use.getArguments().get(0));
          filter.setReceiver(compile.createVariable());
          use.insertPrevious(filter);
          use.setArguments(filter.getReceiver(), use.getArguments().get(1));
        }
      }
    }
  }

  private static void replaceOperators(BasicBlock block) {
    for (Instruction instruction : block) {
      if (instruction instanceof BinaryInstruction binary) {
        NumericOperandType type = binary.getOperandType();
        boolean divides = binary.getOperation() == BinaryOperation.DIVIDE;
        if (divides && type == NumericOperandType.LONG) {
          replace(binary, "divide", long.class);
        } else if (divides && type == NumericOperandType.INT) {
          replace(binary, "divide", int.class);
        } else if (binary.getOperation() == BinaryOperation.MODULO
            && type == NumericOperandType.DOUBLE) {
          replace(binary, "remainder", double.class);
        }
      }
    }
  }

  private static void replace(BinaryInstruction binary, String name, Class<?> type) {
    InvokeInstruction call =
        call(
            new MethodReference(NumberPatches.class, name, type, type, type),
            binary.getFirstOperand(),
            binary.getSecondOperand());
    call.setReceiver(binary.getReceiver());
    call.setLocation(binary.getLocation());
    binary.replace(call);
  }

  private static InvokeInstruction call(MethodReference method, Variable... arguments) {
    InvokeInstruction call = new InvokeInstruction();
    call.setType(InvocationType.SPECIAL);
    call.setMethod(method);
    call.setArguments(arguments);
    return call;
  }
}
