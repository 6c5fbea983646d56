package org.dpadmm.examples;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * A Java block of a Markdown page: statements, or whole classes. One whose fence opens with {@code
 * java no-run} is only compiled.
 */
record Snippet(String place, String code, boolean runs) {
  private static final Pattern BLOCK =
      Pattern.compile("^ *```java( no-run)? *\\R(.*?)^ *```", Pattern.MULTILINE | Pattern.DOTALL);
  private static final Pattern TYPE =
      Pattern.compile(
          "^(?:(?:public|final|abstract) )*(?:class|interface) (\\w+)", Pattern.MULTILINE);
  private static final Pattern HEADER = Pattern.compile("(?m)^ *(?:import|package) .*;$");
  private static final String IMPORTS =
      "import org.dpadmm.*; import java.util.*; import java.time.*; import java.nio.file.*;\n";

  static List<Snippet> in(String page, String text) {
    List<Snippet> found = new ArrayList<>();
    Matcher block = BLOCK.matcher(text);
    while (block.find()) {
      long line = text.substring(0, block.start()).lines().count() + 1;
      found.add(new Snippet(page + ":" + line, block.group(2), block.group(1) == null));
    }
    return found;
  }

  String className() {
    Matcher type = TYPE.matcher(code);
    return type.find() ? type.group(1) : "Statements";
  }

  boolean hasMain() {
    return source().contains("static void main(");
  }

  /** A compilation unit in the unnamed package. */
  String source() {
    String imports =
        code.lines()
            .filter(line -> line.strip().startsWith("import "))
            .collect(Collectors.joining());
    String body = HEADER.matcher(code).replaceAll("");
    if (!TYPE.matcher(code).find()) {
      body =
          "class Statements { public static void main(String[] args) throws Exception {\n"
              + body
              + "}}";
    }
    return imports + IMPORTS + body;
  }

  @Override
  public String toString() {
    return place;
  }
}
