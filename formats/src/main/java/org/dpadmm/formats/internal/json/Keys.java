package org.dpadmm.formats.internal.json;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.dpadmm.formats.FormatException;
import org.dpadmm.formats.internal.io.Place;
import org.jspecify.annotations.Nullable;

/** An object of the model file, all of whose keys are known. A null value counts as absent. */
final class Keys {
  final Node node;
  private final Map<String, Node> members = new HashMap<>();

  /** Refuses any key but these, given between spaces. "a|b" makes b another spelling of a. */
  Keys(Node node, String allowed) throws FormatException {
    this.node = node;
    List<String> names = List.of(allowed.split(" ", -1));
    for (Node member : node.members()) {
      String name = match(member.key(), names);
      if (name == null) {
        throw member
            .place()
            .error(
                "unknown key "
                    + Place.quote(member.key())
                    + ". The keys here are "
                    + allowed.replaceAll("\\|\\w+", "").replace(" ", ", "));
      } else if (!member.isNull() && members.put(name, member) != null) {
        throw member.error("'" + name + "' is given twice");
      }
    }
  }

  /** The choice that an object's "type" names. It decides which other keys may occur. */
  static String type(Node node, String... choices) throws FormatException {
    List<String> keys = new ArrayList<>();
    for (Node member : node.members()) {
      if (Node.plain(member.key()).equals("type")) {
        return member.choice(choices);
      }
      keys.add(Place.quote(member.key()));
    }
    throw node.error("the key 'type' is missing among " + keys);
  }

  boolean has(String name) {
    return members.containsKey(name);
  }

  Node get(String name) throws FormatException {
    Node member = members.get(name);
    if (member == null) {
      throw node.error("the key '" + name + "' is missing");
    }
    return member;
  }

  List<Node> items(String name) throws FormatException {
    return has(name) ? get(name).items() : List.of();
  }

  double number(String name) throws FormatException {
    return get(name).number();
  }

  double number(String name, double usual) throws FormatException {
    return has(name) ? number(name) : usual;
  }

  /** Refuses two keys that say the same thing. */
  void exclusive(String first, String second) throws FormatException {
    if (has(first) && has(second)) {
      throw get(second).error("give '" + first + "' or '" + second + "', not both");
    }
  }

  private static @Nullable String match(String key, List<String> names) {
    for (String name : names) {
      String[] spellings = name.split("\\|", -1);
      for (String spelling : spellings) {
        // Only the matrix Q and the vector q differ by case alone.
        if (key.equalsIgnoreCase("q")
            ? key.equals(spelling)
            : Node.plain(key).equals(Node.plain(spelling))) {
          return spellings[0];
        }
      }
    }
    return null;
  }
}
