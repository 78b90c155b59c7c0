package org.cleave.io.internal.outline;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cleave.io.internal.common.Fault;
import org.cleave.io.internal.common.Limits;
import org.cleave.io.internal.common.Reading;
import org.cleave.io.internal.common.Source;
import org.cleave.io.internal.mod.Inspector;
import org.cleave.io.internal.mod.ModReader;
import org.cleave.model.MathFunction;
import org.cleave.model.Problem;
import org.cleave.model.Variable;
import org.jspecify.annotations.Nullable;

/**
 * An AMPL model with its data filled in: the problem, and the sets and parameters that it was made
 * from. After a fault it still holds what was read until then.
 */
public final class Instance {
  /** A set's member, which has no value, or a name with a Double, a String or an Expression. */
  public record Member(String name, Object value) {}

  /**
   * The members of a name or a formula.
   *
   * @param remark why there are not more of them; empty if these are all
   */
  public record Listing(List<Member> members, String remark) {}

  /** What is wrong with a model. A line of 0 stands for the whole file. */
  public record Mistake(String file, int line, int column, String reason) {}

  private static final int MOST_MEMBERS = 100_000;
  private static final Duration PATIENCE = Duration.ofSeconds(10);

  private @Nullable Inspector inspector;
  private @Nullable Problem problem;
  private @Nullable Mistake mistake;
  private BooleanSupplier cancelled;

  /**
   * Reads a model.
   *
   * @param edited is asked about each file that is read, and gives its text or else null
   * @throws CancellationException once {@code cancelled} is true
   */
  public Instance(
      Path model,
      @Nullable Path data,
      Function<Path, @Nullable String> edited,
      Iterable<? extends MathFunction> functions,
      Consumer<String> warnings,
      BooleanSupplier cancelled) {
    this.cancelled = cancelled;
    Reading reading = new Reading(functions, warnings, () -> this.cancelled.getAsBoolean());
    reading.useEditedTexts(edited);
    try {
      ModReader reader = new ModReader(Source.load(model, reading), reading, null);
      try {
        problem = reader.read(data);
      } finally {
        inspector = new Inspector(reader);
      }
    } catch (Fault fault) {
      mistake = mistake(fault);
    } catch (OutOfMemoryError e) {
      inspector = null;
      mistake = mistake(Limits.outOfMemory(model.toString()));
    }
  }

  /** Returns a model of those variables that a formula names, for a problem of another format. */
  public static Instance declaring(
      Problem problem, String formula, Iterable<? extends MathFunction> functions) {
    Set<String> words = new HashSet<>();
    for (Token word = Token.next(formula, 0);
        word != null;
        word = Token.next(formula, word.end())) {
      words.add(word.isName() ? word.text() : "");
    }
    String text =
        Stream.concat(
                problem.variables().stream().map(Variable::name).filter(words::contains),
                Stream.of("_"))
            .distinct()
            .map(name -> "var " + name + ";")
            .collect(Collectors.joining());
    return new Instance(
        Path.of("variables.mod"), null, file -> text, functions, warning -> {}, () -> false);
  }

  public Optional<Problem> problem() {
    return Optional.ofNullable(problem);
  }

  /** Returns why there is no problem. */
  public Optional<Mistake> mistake() {
    return Optional.ofNullable(mistake);
  }

  /** Lists a set, a parameter or a variable. */
  public Listing list(String name) {
    return collect((from, receiver) -> from.list(name, receiver));
  }

  /** Lists the values of a formula, which an indexing may precede. */
  public Listing evaluate(String formula) {
    return collect((from, receiver) -> from.evaluate(formula, receiver));
  }

  private synchronized Listing collect(BiConsumer<Inspector, Inspector.Receiver> lister) {
    long deadline = System.nanoTime() + PATIENCE.toNanos();
    cancelled = () -> System.nanoTime() - deadline > 0;
    List<Member> members = new ArrayList<>();
    try {
      if (inspector != null) {
        lister.accept(
            inspector,
            (name, value) ->
                members.add(new Member(name, value)) && members.size() <= MOST_MEMBERS);
      }
    } catch (Fault fault) {
      return new Listing(members, fault.reason());
    } catch (CancellationException tooLong) {
      return new Listing(members, "it takes over " + PATIENCE.toSeconds() + " s to compute");
    }
    return members.size() > MOST_MEMBERS
        ? new Listing(members.subList(0, MOST_MEMBERS), "there are more than these")
        : new Listing(members, "");
  }

  private static Mistake mistake(Fault fault) {
    return new Mistake(fault.file(), fault.line(), fault.column(), fault.reason());
  }
}
