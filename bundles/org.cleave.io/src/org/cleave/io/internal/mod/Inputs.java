package org.cleave.io.internal.mod;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * What comes from outside a model.
 *
 * @param values Java objects, by the names of sets, parameters and variables
 * @param overrides what stands in place of parameters' own values, by name and any subscripts
 */
public record Inputs(List<Path> dataFiles, Map<String, ?> values, Map<String, ?> overrides) {
  public static final Inputs NONE = new Inputs(List.of(), Map.of(), Map.of());

  public boolean isEmpty() {
    return dataFiles.isEmpty() && values.isEmpty() && overrides.isEmpty();
  }

  public Inputs withDataFile(Path file) {
    List<Path> more = new ArrayList<>(dataFiles);
    more.add(file);
    return new Inputs(more, values, overrides);
  }

  public Inputs withValue(String name, Object value) {
    return new Inputs(dataFiles, with(values, name, value), overrides);
  }

  public Inputs withOverride(String name, Object value) {
    return new Inputs(dataFiles, values, with(overrides, name, value));
  }

  private static Map<String, ?> with(Map<String, ?> map, String name, Object value) {
    Map<String, Object> more = new LinkedHashMap<>(map);
    more.put(name, value);
    return more;
  }
}
