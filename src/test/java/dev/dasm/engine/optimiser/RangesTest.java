package dev.dasm.engine.optimiser;

import static dev.dasm.machine.Temporaries.addendOf;
import static dev.dasm.machine.Temporaries.temporary;
import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.anyOf;
import static org.hamcrest.Matchers.equalTo;
import static org.hamcrest.Matchers.nullValue;

import dev.dasm.machine.Condition;
import dev.dasm.machine.Operator;
import dev.dasm.machine.Relation;
import dev.dasm.machine.Value;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

/** Range analysis and folding never contradict what running would give, wrapping included. */
class RangesTest {
  private static final Value TEMP = temporary(1);

  @Provide
  Arbitrary<Long> numbers() {
    return Arbitraries.of(0L, 1L << 31, -1L << 31, Long.MAX_VALUE)
        .flatMap(edge -> Arbitraries.longs().between(-3, 3).map(nearby -> edge + nearby));
  }

  @Provide
  Arbitrary<List<Relation>> tests() {
    Arbitrary<Condition> conditions =
        Arbitraries.of(Condition.class).filter(condition -> !condition.isFloat());
    return Combinators.combine(conditions, numbers(), numbers())
        .as((condition, offset, bound) -> TEMP.plus(offset).is(condition, bound))
        .filter(test -> addendOf(test.right()) >= 0 || !test.condition().name().endsWith("BELOW"))
        .list()
        .ofSize(6);
  }

  @Property(tries = 20_000, seed = "1")
  void whatIsDecidedIsTrue(@ForAll("numbers") long actual, @ForAll("tests") List<Relation> tests) {
    Ranges ranges = new Ranges();
    for (Relation test : tests) {
      boolean holds =
          test.condition().holds(actual + addendOf(test.left()), addendOf(test.right()));
      Boolean decided = ranges.decide(test);
      assertThat(decided, anyOf(nullValue(Boolean.class), equalTo(holds)));
      if (decided == null) {
        ranges.learn(holds ? test : test.negated());
      }
      assertThat(ranges.resolve(TEMP), anyOf(equalTo(TEMP), equalTo(Value.of(actual))));
    }
  }

  @Property(tries = 5000, seed = "2")
  void whatIsFoldedHasItsValue(
      @ForAll Operator operator, @ForAll("numbers") long actual, @ForAll("numbers") long right) {
    Ranges ranges = new Ranges();
    ranges.limit(TEMP, new Ranges.Interval(Math.min(actual, 0), Math.max(actual, 0)));
    Value folded = Folding.fold(operator, TEMP, Value.of(right), ranges);
    if (folded != null) {
      long value = (folded.isConstant() ? 0 : actual) + addendOf(folded);
      assertThat(value, equalTo(operator.apply(actual, right)));
    }
  }

  @Example
  void aPushProvesThePopAfterIt() {
    Ranges ranges = new Ranges();
    ranges.learn(TEMP.isWithin(0, 100));
    assertThat(ranges.decide(TEMP.plus(1).isWithin(1, 101)), equalTo(true));
    assertThat(ranges.decide(TEMP.plus(1).isWithin(0, 100)), nullValue());
  }
}
