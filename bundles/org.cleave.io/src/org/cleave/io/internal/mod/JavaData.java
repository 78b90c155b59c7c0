package org.cleave.io.internal.mod;

import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.cleave.io.internal.common.Fault;
import org.cleave.io.internal.common.Source;
import org.cleave.io.internal.mod.formula.Cursor;
import org.cleave.io.internal.mod.formula.Members;
import org.cleave.io.internal.mod.formula.Tuple;
import org.jspecify.annotations.Nullable;

/** Gives a set, a parameter or a variable its data from a Java object. */
final class JavaData {
  private final ValuedEntity entity;

  private JavaData(ValuedEntity entity) {
    this.entity = entity;
  }

  /** Goes by the order of declaration, so that an array finds the sets of its subscripts filled. */
  static void supply(Map<String, ?> values, Model model, Source source) {
    for (String name : values.keySet()) {
      if (!model.declares(name)) {
        throw new Fault(
            source.name(),
            "there is a value for "
                + Source.quote(name)
                + ", which is not declared"
                + model.suggestion(name));
      }
    }
    for (Entity entity : model.entities()) {
      if (!values.containsKey(entity.name)) {
        continue;
      }
      if (!(entity instanceof ValuedEntity valued)) {
        throw entity.place.fault(
            entity.name + " is no set, parameter or variable, and takes no data");
      }
      new JavaData(valued).descend(List.of(), values.get(entity.name), null);
      model.changed(valued);
    }
  }

  /**
   * Each map or array gives further subscripts, until there are enough.
   *
   * @param instances those of the entity that start with the subscripts so far, if they are listed
   */
  private void descend(
      List<Object> subscripts, @Nullable Object data, @Nullable List<Tuple> instances) {
    int needed = entity.domain.dimension();
    if (subscripts.size() >= needed) {
      entity.requireSubscripts(subscripts.size(), entity.place);
      Tuple instance = new Tuple(subscripts.toArray());
      entity.given.supply(
          instance,
          entity instanceof SetEntity ? members(data) : value(data, instance),
          entity.place);
    } else if (data instanceof Map<?, ?> map) {
      map.forEach((key, value) -> descend(joined(subscripts, items(key)), value, null));
    } else {
      List<@Nullable Object> entries = elements(data);
      if (entries == null) {
        throw mismatch("a map, a list or an array", data);
      }
      descendByPosition(
          subscripts, entries, instances == null ? instancesAfter(subscripts) : instances);
    }
  }

  private void descendByPosition(
      List<Object> subscripts, List<@Nullable Object> entries, List<Tuple> instances) {
    Map<Object, List<Tuple>> groups = new LinkedHashMap<>();
    for (Tuple instance : instances) {
      groups
          .computeIfAbsent(instance.get(subscripts.size()), item -> new ArrayList<>())
          .add(instance);
    }
    if (groups.size() != entries.size()) {
      throw entity.place.fault(
          "the data for "
              + new Tuple(subscripts.toArray()).subscripting(entity.name)
              + " has "
              + entries.size()
              + " entries, but its next subscript takes "
              + groups.size()
              + " values");
    }
    int k = 0;
    for (Map.Entry<Object, List<Tuple>> group : groups.entrySet()) {
      descend(joined(subscripts, List.of(group.getKey())), entries.get(k++), group.getValue());
    }
  }

  private List<Tuple> instancesAfter(List<Object> subscripts) {
    List<Tuple> instances = new ArrayList<>();
    for (Cursor cursor = entity.domain.open(entity.model.newScope()); cursor.next(); ) {
      Tuple instance = cursor.member();
      if (IntStream.range(0, subscripts.size())
          .allMatch(k -> instance.get(k).equals(subscripts.get(k)))) {
        instances.add(instance);
      }
    }
    return instances;
  }

  private Members members(@Nullable Object data) {
    List<@Nullable Object> elements = elements(data);
    if (elements == null) {
      throw mismatch("a collection or an array of members", data);
    }
    Members.Listed members = new Members.Listed();
    for (Object element : elements) {
      Tuple member = new Tuple(items(element).toArray());
      if (member.size() != entity.dimension()) {
        throw mismatch("members of " + entity.dimension() + " item(s)", element);
      } else if (!members.add(member, entity.place)) {
        throw entity.place.fault(
            "the member " + member + " of " + entity.name + " is listed twice");
      }
    }
    return members;
  }

  private Object value(@Nullable Object data, Tuple instance) {
    Object value = item(data);
    if (value instanceof String
        && !(entity instanceof ParameterEntity parameter && parameter.symbolic)) {
      throw entity.place.fault(
          instance.subscripting(entity.name) + " needs a number, not " + Tuple.spell(value));
    }
    return value;
  }

  /** A list or an array is a tuple. */
  private List<Object> items(@Nullable Object data) {
    List<@Nullable Object> elements = elements(data);
    return elements == null ? List.of(item(data)) : elements.stream().map(this::item).toList();
  }

  private Object item(@Nullable Object data) {
    entity.model.evaluation().tick();
    if (data instanceof Number number && !Double.isNaN(number.doubleValue())) {
      return number.doubleValue() + 0.0;
    } else if (data instanceof Boolean truth) {
      return truth ? 1.0 : 0.0;
    } else if (data instanceof Enum<?> constant) {
      return constant.name();
    } else if (data instanceof CharSequence || data instanceof Character) {
      return Source.composed(data.toString());
    }
    throw mismatch("a number or a string", data);
  }

  private static @Nullable List<@Nullable Object> elements(@Nullable Object data) {
    if (data instanceof Collection<?> collection) {
      return new ArrayList<@Nullable Object>(collection);
    } else if (data == null || !data.getClass().isArray()) {
      return null;
    }
    List<@Nullable Object> elements = new ArrayList<>();
    for (int k = 0; k < Array.getLength(data); k++) {
      elements.add(Array.get(data, k));
    }
    return elements;
  }

  private static List<Object> joined(List<Object> first, List<Object> second) {
    List<Object> both = new ArrayList<>(first);
    both.addAll(second);
    return both;
  }

  private Fault mismatch(String wanted, @Nullable Object data) {
    String found =
        data != null && data.getClass().isArray() ? "an array" : Source.quote(String.valueOf(data));
    return entity.place.fault(
        "expected " + wanted + " in the data for " + entity.name + ", but found " + found);
  }
}
