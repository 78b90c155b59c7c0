package org.cleave.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.cleave.engine.CheckpointException;
import org.cleave.engine.ClusterException;
import org.cleave.engine.ContributorException;
import org.cleave.engine.UnsupportedProblemException;
import org.cleave.io.ModelException;

/** Picks the command, and turns whatever stops it into a message and an exit code. */
public final class Main {
  private static final List<String> COMMANDS_WITH_HELP =
      List.of("solve", "run", "explain", "convert", "verify", "list", "cluster", "worker");

  private Main() {}

  /** Runs a command as the whole of this process. */
  public static void main(String[] arguments) {
    Plugins.warmUp();
    Terminal terminal = Terminal.ofProcess();
    int code = Exit.FAULT;
    try {
      code = run(List.of(arguments), terminal);
    } finally {
      terminal.finish(code);
    }
    System.exit(code);
  }

  /** Runs a command, and returns its exit code. */
  public static int run(List<String> arguments, Terminal terminal) {
    try {
      int code = dispatch(arguments, terminal);
      return terminal.out().checkError()
          ? terminal.fail(Exit.FAULT, "cleave: cannot write to standard output")
          : code;
    } catch (ModelException | CheckpointException | UsageException e) {
      return terminal.fail(Exit.BAD_INPUT, e.getMessage());
    } catch (UnsupportedProblemException | CancellationException | ClusterException e) {
      return terminal.fail(Exit.BAD_INPUT, "cleave: " + e.getMessage());
    } catch (ContributorException | IOException | UncheckedIOException e) {
      traceIfAsked(e, terminal);
      return terminal.fail(Exit.FAULT, "cleave: " + e.getMessage());
    } catch (OutOfMemoryError e) {
      return terminal.fail(Exit.FAULT, "cleave: the heap is full; give Java more with -Xmx");
    } catch (RuntimeException | StackOverflowError e) {
      e.printStackTrace(terminal.err());
      return terminal.fail(Exit.FAULT, "cleave: internal error; please report it with the model");
    }
  }

  /** Only the command that is named is loaded. */
  private static int dispatch(List<String> arguments, Terminal terminal)
      throws ModelException, IOException {
    if (arguments.contains(AmplKeywords.FLAG)) {
      String variable = System.getenv(AmplKeywords.VARIABLE);
      return execute(new AmplCommand(), AmplKeywords.toArguments(arguments, variable), terminal);
    }
    String name = arguments.isEmpty() ? "" : arguments.get(0);
    return switch (name) {
      case "solve" -> execute(new SolveCommand(), arguments, terminal);
      case "run" -> execute(new RunCommand(), arguments, terminal);
      case "explain" -> execute(new ExplainCommand(), arguments, terminal);
      case "convert" -> execute(new ConvertCommand(), arguments, terminal);
      case "verify" -> execute(new VerifyCommand(), arguments, terminal);
      case "cluster" -> execute(new ClusterCommand(), arguments, terminal);
      case "worker" -> execute(new WorkerCommand(), arguments, terminal);
      case "list" -> execute(new ListCommand(), arguments, terminal);
      case "-v", "-V", "--version" -> print(Version.title(), terminal);
      case "-h", "--help", "help" -> help(arguments, terminal);
      case "ide" ->
          throw new UsageException(
              "cleave: the workbench is not part of this archive; install Cleave's update site in Eclipse");
      case "" -> throw new UsageException(overview());
      default ->
          throw new UsageException(
              "cleave: there is no command named " + name + "\n\n" + overview());
    };
  }

  private static int help(List<String> arguments, Terminal terminal)
      throws ModelException, IOException {
    return arguments.size() > 1 && COMMANDS_WITH_HELP.contains(arguments.get(1))
        ? dispatch(List.of(arguments.get(1), Syntax.HELP), terminal)
        : print(overview(), terminal);
  }

  private static String overview() {
    return """
        Cleave finds and proves global optima.

        Usage:
          cleave solve FILE      Solve a .mod, .run, .nl, .lp or .mps file.
          cleave run SCRIPT      Run an AMPL script whole, with all its solves and output.
          cleave explain FILE    Show what is found in a model, and the method for it.
          cleave convert IN OUT  Write a model in another format.
          cleave verify FILE PROOF
                                 Check a proof of a bound against a model.
          cleave STUB -AMPL      Solve for AMPL, Pyomo or JuMP.
          cleave list            Show the functions and methods, and who gave them.
          cleave cluster init DIR
                                 Set up a search on many machines.
          cleave worker --cluster DIR
                                 Serve that cluster's solves.
          cleave ide             Open the workbench (in a checkout).
          cleave --version

        See cleave COMMAND --help for its options.""";
  }

  private static int execute(Command command, List<String> arguments, Terminal terminal)
      throws ModelException, IOException {
    Syntax syntax = new Syntax("cleave " + arguments.get(0));
    command.declare(syntax);
    Arguments given = syntax.parse(arguments.subList(1, arguments.size()));
    return given.has(Syntax.HELP) ? print(syntax.help(), terminal) : command.run(given, terminal);
  }

  private static int print(String text, Terminal terminal) {
    terminal.out().println(text);
    return Exit.DONE;
  }

  private static void traceIfAsked(Exception fault, Terminal terminal) {
    if (Boolean.getBoolean("cleave.debug")) {
      fault.printStackTrace(terminal.err());
    }
  }
}
