package org.dpadmm.formats.internal.json;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.dpadmm.InvalidProblemException;
import org.dpadmm.formats.FormatException;
import org.dpadmm.formats.internal.io.Limits;
import org.dpadmm.formats.internal.io.NumberParser;
import org.dpadmm.formats.internal.io.Place;
import org.dpadmm.formats.internal.io.Text;
import org.dpadmm.formats.internal.store.Doubles;

/**
 * A JSON value with its place.
 *
 * @param key the key that it stands under, for messages
 * @param value a Double, a String, an {@link Items} or a {@link Members}; null and booleans are
 *     their tokens, and an array of only numbers and nulls is a double[] with NaN for null
 */
record Node(Place place, String key, Object value) {
  record Items(List<Node> nodes) {}

  record Members(List<Node> nodes) {}

  /** A call to the solver's API, which may refuse its arguments. */
  interface Call<T> {
    T run() throws FormatException;
  }

  /** Reads the value at the parser's token. */
  static Node parse(Text text, JsonParser parser, String key) throws IOException {
    Place place = JsonInput.place(text, parser);
    Object value =
        switch (parser.currentToken()) {
          case START_OBJECT -> parseMembers(text, parser);
          case START_ARRAY -> parseItems(text, parser, key);
          case VALUE_STRING -> parser.getText();
          case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> parseNumber(text, parser, key);
          default -> parser.currentToken();
        };
    return new Node(place, key, value);
  }

  private static Members parseMembers(Text text, JsonParser parser) throws IOException {
    List<Node> nodes = new ArrayList<>();
    for (String key = parser.nextFieldName(); key != null; key = parser.nextFieldName()) {
      Place place = JsonInput.place(text, parser);
      parser.nextToken();
      nodes.add(new Node(place, key, parse(text, parser, key).value));
    }
    return new Members(nodes);
  }

  private static Object parseItems(Text text, JsonParser parser, String key) throws IOException {
    Place place = JsonInput.place(text, parser);
    Doubles numbers = new Doubles();
    JsonToken token = parser.nextToken();
    for (; token.isNumeric() || token == JsonToken.VALUE_NULL; token = parser.nextToken()) {
      numbers.add(token.isNumeric() ? parseNumber(text, parser, key) : Double.NaN);
    }
    if (token == JsonToken.END_ARRAY) {
      return numbers.toArray();
    }
    List<Node> nodes = new ArrayList<>(new Node(place, key, numbers.toArray()).items());
    for (; token != JsonToken.END_ARRAY; token = parser.nextToken()) {
      nodes.add(parse(text, parser, key));
    }
    return new Items(nodes);
  }

  private static double parseNumber(Text text, JsonParser parser, String key) throws IOException {
    if (Double.isNaN(parser.getDoubleValue())) {
      throw JsonInput.place(text, parser).error(Place.quote(key) + ": a value is NaN");
    }
    return parser.getDoubleValue();
  }

  /** A keyword as it is compared: in lower case, without hyphens, underscores or spaces. */
  static String plain(String word) {
    return word.toLowerCase(Locale.ROOT).replace("-", "").replace("_", "").replace(" ", "");
  }

  FormatException error(String cause) {
    return place.error(key.isEmpty() ? cause : Place.quote(key) + ": " + cause);
  }

  /** Runs a call, and places its refusal here. */
  <T> T at(Call<T> call) throws FormatException {
    try {
      return call.run();
    } catch (InvalidProblemException e) {
      throw error(String.valueOf(e.getMessage()));
    }
  }

  boolean isNull() {
    return value == JsonToken.VALUE_NULL;
  }

  /** Whether this is a number, perhaps in quotes, as "inf" must be. */
  boolean isNumber() {
    return !Double.isNaN(numberOrNaN());
  }

  double number() throws FormatException {
    if (!isNumber()) {
      throw error(
          value instanceof String word ? NumberParser.complaint(word) : "expected a number");
    }
    return numberOrNaN();
  }

  int whole(int least) throws FormatException {
    return whole(number(), least);
  }

  int whole(double number, int least) throws FormatException {
    if (!(number >= least && number <= Limits.DIMENSION && number == Math.rint(number))) {
      throw error(
          "expected a whole number from "
              + least
              + " to "
              + Limits.DIMENSION
              + ", found "
              + Double.toString(number).replaceFirst("\\.0$", ""));
    }
    return (int) number;
  }

  String string() throws FormatException {
    if (value instanceof String text) {
      return text;
    }
    throw error("expected a string");
  }

  /** The choice that this string spells. */
  String choice(String... choices) throws FormatException {
    String word = plain(string()).replace("iz", "is");
    for (String choice : choices) {
      if (plain(choice).equals(word)) {
        return choice;
      }
    }
    throw error(
        Place.quote(string()) + " is unknown. The choices are " + String.join(", ", choices));
  }

  /** An array's items. Any other value stands for an array of itself. */
  List<Node> items() {
    if (value instanceof double[] numbers) {
      return Arrays.stream(numbers)
          .mapToObj(v -> new Node(place, key, Double.isNaN(v) ? JsonToken.VALUE_NULL : (Object) v))
          .toList();
    }
    return value instanceof Items items ? items.nodes() : List.of(this);
  }

  List<String> strings() throws FormatException {
    List<String> strings = new ArrayList<>();
    for (Node item : items()) {
      strings.add(item.string());
    }
    return strings;
  }

  List<Node> members() throws FormatException {
    if (value instanceof Members members) {
      return members.nodes();
    }
    throw error("expected an object in braces");
  }

  private double numberOrNaN() {
    if (value instanceof String word) {
      byte[] bytes = word.strip().getBytes(StandardCharsets.UTF_8);
      return new NumberParser().parse(bytes, 0, bytes.length);
    }
    return value instanceof Double number ? number : Double.NaN;
  }
}
