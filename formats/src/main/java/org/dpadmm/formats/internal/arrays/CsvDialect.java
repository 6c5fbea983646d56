package org.dpadmm.formats.internal.arrays;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.dpadmm.formats.FormatException;
import org.dpadmm.formats.internal.io.Place;
import org.dpadmm.formats.internal.io.Text;

/** Finds a CSV file's separator: the one under which most of the first lines are numbers. */
final class CsvDialect {
  /** Stands for any run of spaces and tabs. */
  static final char BLANKS = ' ';

  private static final int SAMPLE_BYTES = 1 << 16;
  private static final int SAMPLE_LINES = 200;
  private static final Pattern NUMBER =
      Pattern.compile(
          "(?i)[-+]?((\\d++\\.?+\\d*+|\\d*+[.,]\\d++)([ed][-+]?\\d++)?|inf(inity)?|nan?)");
  private static final Pattern QUOTED = Pattern.compile("\"([^\"]*+)\"");

  private CsvDialect() {}

  static char separator(Text text, Wanted wanted) throws FormatException {
    List<String> lines = sample(text.head(SAMPLE_BYTES));
    char best = BLANKS;
    int bestScore = score(lines, BLANKS);
    for (char candidate : ",|\t;".toCharArray()) {
      int score = score(lines, candidate);
      if (score >= bestScore && lines.stream().anyMatch(line -> separates(line, candidate))) {
        best = candidate;
        bestScore = score;
      }
    }
    if (best == ',' && wanted.columns() == 1 && isOneColumn(lines, wanted, text)) {
      text.warn(0, "one column is expected, so the commas are read as decimal commas");
      return ';';
    }
    return best;
  }

  /** The first lines, with each quoted cell reduced to a number or a letter. */
  private static List<String> sample(String head) {
    return QUOTED
        .matcher(head)
        .replaceAll(cell -> NUMBER.matcher(cell.group(1).strip()).matches() ? "0.0" : "t")
        .lines()
        .map(
            line ->
                line.length() < SAMPLE_BYTES / 2 ? line : line.replaceFirst("[-+.eE]{1,2}$", ""))
        .map(String::strip)
        .filter(line -> !line.isEmpty() && !line.startsWith("#"))
        .limit(SAMPLE_LINES)
        .toList();
  }

  private static boolean separates(String line, char separator) {
    return line.indexOf(separator) >= 0 && score(line, separator) > 0;
  }

  private static int score(List<String> lines, char separator) {
    return lines.stream().mapToInt(line -> score(line, separator)).sum();
  }

  /** 3 for a line of numbers, 2 for numbers after a label, 1 for two or more among text. */
  private static int score(String line, char separator) {
    String[] cells = line.split(separator == BLANKS ? "\\s+" : Pattern.quote("" + separator), -1);
    int numbers = 0;
    int texts = 0;
    for (String cell : cells) {
      boolean number = NUMBER.matcher(cell.strip()).matches();
      numbers += number ? 1 : 0;
      texts += number || cell.isBlank() ? 0 : 1;
    }
    if (numbers == 0 || texts == 0) {
      return numbers == 0 ? 0 : 3;
    }
    boolean labelled = texts == 1 && !NUMBER.matcher(cells[0].strip()).matches();
    return labelled ? 2 : Math.min(1, numbers - 1);
  }

  /** Whether lines such as "1,5" are one number each, as a spreadsheet saves a single column. */
  private static boolean isOneColumn(List<String> lines, Wanted wanted, Text text)
      throws FormatException {
    List<String> data = lines.stream().filter(line -> score(line, ',') > 1).toList();
    boolean pandasHeader = lines.get(0).startsWith(",");
    if (pandasHeader
        || data.isEmpty()
        || (data.size() == 1 && wanted.rows() != 1)
        || !data.stream().allMatch(line -> NUMBER.matcher(line).matches() && !line.contains("."))) {
      return false;
    }
    int first = data.get(0).startsWith("0") ? 0 : 1;
    if (data.size() > 1
        && IntStream.range(0, data.size())
            .allMatch(i -> data.get(i).startsWith((first + i) + ","))) {
      throw text.place(0)
          .error(
              "lines such as "
                  + Place.quote(data.get(0))
                  + " may be an index and a value, or one"
                  + " number with a decimal comma. Drop the index, or write decimal points");
    }
    return true;
  }
}
