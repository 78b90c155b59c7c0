package org.cleave.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.cleave.engine.CheckpointException;
import org.cleave.engine.ContributorException;
import org.cleave.engine.UnsupportedProblemException;
import org.cleave.io.ModelException;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;

/** Picks the command, and turns whatever stops it into a message and an exit code. */
public final class Main {
  static final String VERSION = "1.0.0";

  private Main() {}

  /** Runs a command as the whole of this process. */
  public static void main(String[] arguments) {
    prepareProcess();
    Terminal terminal = Terminal.ofProcess();
    int code = Exit.FAULT;
    try {
      code = run(List.of(arguments), terminal);
    } finally {
      terminal.finish(code);
    }
    System.exit(code);
  }

  /** Shortens the start of a process that runs nothing but the command line. */
  static void prepareProcess() {
    Plugins.preload();
    // Only strings are asked of picocli, so it need not look for classes to convert to.
    System.setProperty("picocli.converters.excludes", "java.*");
    System.setProperty("picocli.disable.closures", "true");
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
    } catch (UnsupportedProblemException | CancellationException e) {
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
      case "explain" -> execute(new ExplainCommand(), arguments, terminal);
      case "convert" -> execute(new ConvertCommand(), arguments, terminal);
      case "list" -> execute(new ListCommand(), arguments, terminal);
      case "-v", "-V", "--version" -> print("Cleave " + VERSION, terminal);
      case "-h", "--help", "help" ->
          arguments.size() > 1
              ? dispatch(List.of(arguments.get(1), "--help"), terminal)
              : print(overview(), terminal);
      case "" -> throw new UsageException(overview());
      default ->
          throw new UsageException(
              "cleave: there is no command named " + name + "\n\n" + overview());
    };
  }

  private static String overview() {
    return """
        Cleave finds and proves global optima.

        Usage:
          cleave solve FILE      Solve a .mod, .nl, .lp or .mps file.
          cleave explain FILE    Show what is found in a model, and the method for it.
          cleave convert IN OUT  Write a model in another format.
          cleave STUB -AMPL      Solve for AMPL, Pyomo or JuMP.
          cleave list            Show the functions and methods, and who gave them.
          cleave ide             Open the workbench.
          cleave --version

        Each command takes --help.""";
  }

  private static int execute(Command command, List<String> arguments, Terminal terminal)
      throws ModelException, IOException {
    String name = "cleave " + arguments.get(0);
    CommandSpec spec = CommandSpec.create().name(name);
    command.declare(spec);
    spec.addOption(
        OptionSpec.builder("-h", "--help").usageHelp(true).description("Show this help.").build());
    spec.usageMessage().sortOptions(false).abbreviateSynopsis(true).longOptionsMaxWidth(30);
    CommandLine parser =
        new CommandLine(spec).setExpandAtFiles(false).setOverwrittenOptionsAllowed(true);
    ParseResult parsed;
    try {
      parsed = parser.parseArgs(arguments.subList(1, arguments.size()).toArray(new String[0]));
    } catch (ParameterException e) {
      throw new UsageException(name + ": " + e.getMessage() + "\n" + hint(e, name));
    }
    return parsed.isUsageHelpRequested()
        ? print(parser.getUsageMessage(CommandLine.Help.Ansi.OFF).strip(), terminal)
        : command.run(new Arguments(parsed), terminal);
  }

  private static String hint(ParameterException mistake, String command) {
    if (mistake instanceof UnmatchedArgumentException unmatched
        && !unmatched.getSuggestions().isEmpty()) {
      return "Did you mean " + String.join(" or ", unmatched.getSuggestions()) + "?";
    }
    return "See " + command + " --help.";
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
