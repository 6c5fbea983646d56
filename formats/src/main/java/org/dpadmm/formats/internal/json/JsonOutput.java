package org.dpadmm.formats.internal.json;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import org.dpadmm.Problem;
import org.dpadmm.formats.internal.io.TextOutput;

/**
 * Writes JSON with one key a line. A full generator would take longer to load than a tiny solve.
 */
final class JsonOutput {
  private final TextOutput out;
  private String indent = "\n";
  private boolean first = true;
  private boolean afterKey = true;

  JsonOutput(OutputStream stream) {
    out = new TextOutput(stream);
  }

  /** Begins an object or an array, given its bracket. */
  JsonOutput open(String bracket) throws IOException {
    separate();
    out.put(bracket);
    indent += "  ";
    first = true;
    return this;
  }

  JsonOutput close(String bracket) throws IOException {
    indent = indent.substring(0, indent.length() - 2);
    out.put(first ? "" : indent).put(bracket);
    first = false;
    return this;
  }

  JsonOutput key(String name) throws IOException {
    value(name);
    out.put(": ");
    afterKey = true;
    return this;
  }

  JsonOutput value(String text) throws IOException {
    separate();
    putString(text);
    return this;
  }

  JsonOutput value(double number) throws IOException {
    separate();
    putNumber(number);
    return this;
  }

  JsonOutput values(double[] numbers) throws IOException {
    separate();
    out.put("[");
    for (int i = 0; i < numbers.length; i++) {
      out.put(i == 0 ? "" : ", ");
      putNumber(numbers[i]);
    }
    out.put("]");
    return this;
  }

  JsonOutput values(List<String> texts) throws IOException {
    separate();
    out.put("[");
    for (int i = 0; i < texts.size(); i++) {
      out.put(i == 0 ? "" : ", ");
      putString(texts.get(i));
    }
    out.put("]");
    return this;
  }

  /** Adds the keys of the names that the problem has. */
  void names(Problem problem) throws IOException {
    if (!problem.variableNames().isEmpty()) {
      key("variableNames").values(problem.variableNames());
    }
    if (!problem.rowNames().isEmpty()
        || (problem.rowCount() == 0 && !problem.variableNames().isEmpty())) {
      key("rowNames").values(problem.rowNames());
    }
  }

  /** Closes the outermost object. */
  void finish() throws IOException {
    close("}");
    out.put("\n").flush();
  }

  private void separate() throws IOException {
    if (!afterKey) {
      out.put(first ? "" : ",").put(indent);
    }
    first = false;
    afterKey = false;
  }

  private void putNumber(double number) throws IOException {
    if (Double.isFinite(number)) {
      out.put(number);
    } else {
      out.put("null");
    }
  }

  /** Escapes all but ASCII, so that the file reads alike under any default encoding. */
  private void putString(String text) throws IOException {
    out.put("\"");
    int from = 0;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == '"' || c == '\\') {
        out.put(text.substring(from, i)).put("\\");
        from = i;
      } else if (c < ' ' || c > '~') {
        out.put(text.substring(from, i)).put("\\u");
        out.put(Integer.toHexString(0x10000 + c).substring(1));
        from = i + 1;
      }
    }
    out.put(text.substring(from)).put("\"");
  }
}
