package org.cleave.cli;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** Reads a JSON result. Only this class names the library, so that no other run loads it. */
final class ResultReader {
  private ResultReader() {}

  /** Returns the point by name, if the result has one. A value that is no number becomes NaN. */
  static Optional<Map<String, Double>> solutionIn(Path file) throws IOException {
    try (InputStream bytes = Files.newInputStream(file);
        JsonParser json = new JsonFactory().createParser(bytes)) {
      Optional<Map<String, Double>> solution = Optional.empty();
      boolean isObject = json.nextToken() == JsonToken.START_OBJECT;
      while (isObject && json.nextToken() == JsonToken.FIELD_NAME) {
        if (json.nextToken() == JsonToken.START_OBJECT && json.currentName().equals("solution")) {
          solution = Optional.of(numbers(json));
        } else {
          json.skipChildren();
        }
      }
      if (isObject && json.nextToken() != null) {
        throw new UsageException(
            file + placeOf(json.currentTokenLocation()) + ": text follows the result");
      }
      return solution;
    } catch (JsonProcessingException e) {
      String place = e.getLocation() == null ? "" : placeOf(e.getLocation());
      // What follows the colon speaks of the library's own options.
      String cause = e.getOriginalMessage().split(": ", 2)[0];
      throw new UsageException(file + place + ": this is no JSON: " + cause);
    }
  }

  private static Map<String, Double> numbers(JsonParser json) throws IOException {
    Map<String, Double> numbers = new HashMap<>();
    while (json.nextToken() == JsonToken.FIELD_NAME) {
      String name = json.currentName();
      JsonToken value = json.nextToken();
      if (value != JsonToken.VALUE_NULL) {
        numbers.put(name, value.isNumeric() ? json.getDoubleValue() : Double.NaN);
      }
      json.skipChildren();
    }
    return numbers;
  }

  private static String placeOf(JsonLocation location) {
    return ":" + location.getLineNr() + ":" + location.getColumnNr();
  }
}
