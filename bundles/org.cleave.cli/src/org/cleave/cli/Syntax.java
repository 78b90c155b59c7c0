package org.cleave.cli;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The files and options that a command takes, from which come its parser and its help. This is not
 * left to a library because loading picocli took a sixth of a small solve.
 */
final class Syntax {
  static final String HELP = "--help";

  private static final String SHORT_HELP = "-h";
  private static final String END_OF_OPTIONS = "--";

  /** An option is suggested for a mistyped one if they start with this many letters in common. */
  private static final int TELLING_LETTERS = 2;

  /** A file has no name, and a flag no label for its value. */
  private record Entry(String name, String label, String description) {
    String spelling() {
      return (name + " " + label).strip();
    }
  }

  private final String command;
  private final List<Entry> files = new ArrayList<>();
  private final Map<String, Entry> options = new LinkedHashMap<>();
  private String purpose = "";

  /** Takes the words that call the command, such as "cleave solve". */
  Syntax(String command) {
    this.command = command;
  }

  void purpose(String sentence) {
    purpose = sentence;
  }

  void file(String label, String description) {
    files.add(new Entry("", label, description));
  }

  void option(String name, String label, String description) {
    options.put(name, new Entry(name, label, description));
  }

  void flag(String name, String description) {
    option(name, "", description);
  }

  /** Takes files and options in any order, and a value after its option or joined to it by =. */
  Arguments parse(List<String> words) {
    List<String> named = new ArrayList<>();
    Map<String, List<String>> values = new HashMap<>();
    boolean inOptions = true;
    for (Iterator<String> rest = words.iterator(); rest.hasNext(); ) {
      String word = rest.next();
      if (!inOptions || !word.startsWith("-")) {
        named.add(word);
      } else if (word.equals(END_OF_OPTIONS)) {
        inOptions = false;
      } else if (word.equals(HELP) || word.equals(SHORT_HELP)) {
        return new Arguments(List.of(), Map.of(HELP, List.of()));
      } else {
        Entry option = optionOf(word);
        List<String> given = new ArrayList<>(values.getOrDefault(option.name(), List.of()));
        given.add(valueOf(option, word, rest));
        values.put(option.name(), given);
      }
    }
    if (named.size() != files.size()) {
      throw mistake(
          named.size() < files.size()
              ? files.get(named.size()).label() + " is missing"
              : "did not expect '" + named.get(files.size()) + "'");
    }
    return new Arguments(named, values);
  }

  String help() {
    List<Entry> entries = new ArrayList<>(files);
    entries.addAll(options.values());
    entries.add(new Entry(SHORT_HELP + ", " + HELP, "", "Show this help."));
    int width = entries.stream().mapToInt(entry -> entry.spelling().length()).max().orElseThrow();
    StringBuilder text = new StringBuilder("Usage: " + command + " [OPTIONS]");
    files.forEach(file -> text.append(' ').append(file.label()));
    text.append('\n').append(purpose).append('\n');
    for (Entry entry : entries) {
      text.append("\n  ").append(ResultText.padded(entry.spelling(), width + 2));
      text.append(entry.description());
    }
    return text.toString();
  }

  private Entry optionOf(String word) {
    String name = nameIn(word);
    Entry option = options.get(name);
    if (option != null) {
      return option;
    }
    String reason = "there is no option " + name;
    String letters = name.substring(name.startsWith("--") ? 2 : 1);
    for (int length = letters.length(); length >= TELLING_LETTERS; length--) {
      String start = "--" + letters.substring(0, length);
      List<String> alike = options.keySet().stream().filter(key -> key.startsWith(start)).toList();
      if (!alike.isEmpty()) {
        throw mistake(reason + "; did you mean " + String.join(" or ", alike) + "?");
      }
    }
    throw mistake(reason);
  }

  private String valueOf(Entry option, String word, Iterator<String> rest) {
    boolean joined = word.length() > option.name().length();
    if (option.label().isEmpty()) {
      if (joined) {
        throw mistake(option.name() + " takes no value");
      }
      return "";
    }
    String value =
        joined ? word.substring(option.name().length() + 1) : rest.hasNext() ? rest.next() : "";
    // In "--trace --json", the value has been forgotten.
    if (value.isEmpty() || (!joined && value.startsWith("--"))) {
      throw mistake(option.name() + " needs a value, as in " + option.spelling());
    }
    return value;
  }

  private static String nameIn(String word) {
    int equals = word.indexOf('=');
    return equals < 0 ? word : word.substring(0, equals);
  }

  private UsageException mistake(String reason) {
    return new UsageException(command + ": " + reason + "\nSee " + command + " --help.");
  }
}
