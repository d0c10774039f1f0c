package dev.dasm.wasm;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks a static method that stands for the method of the same name in another class. If that one
 * is not static, the first parameter is its {@code this}.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
@interface Patch {
  Class<?> value();

  boolean isStatic() default false;
}
