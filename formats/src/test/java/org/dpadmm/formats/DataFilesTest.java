package org.dpadmm.formats;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import org.dpadmm.Problem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A model's CSV, Matrix Market and .npy files. A tilde stands for a line end. */
class DataFilesTest extends FileFixture {
  private static final double[] TABLE = {1.5, 2, -3, 4, 0.25, 6};

  /** Reads a file as a constraint matrix of so many columns, row after row. */
  private double[] matrix(int columns, Path file) throws IOException {
    String json = "{'blocks': {'size': %d}, 'constraints': {'A': '%s', 'd': 0}}";
    Problem problem =
        read("m.json", json.formatted(columns, file.getFileName()).replace('\'', '"'));
    double[] all = new double[problem.rowCount() * columns];
    problem.model().rows().matrix().forEach((i, j, entry) -> all[i * columns + j] = entry);
    return all;
  }

  private double[] vector(int length, Path file) throws IOException {
    String json = "{'blocks': {'size': %d}, 'f': {'type': 'linear', 'q': '%s'}}";
    return read("m.json", json.formatted(length, file.getFileName()).replace('\'', '"'))
        .model()
        .f()
        .linear();
  }

  private Path text(String content) throws IOException {
    return save("data.txt", content.replace('~', '\n'));
  }

  static byte[] npy(String descr, boolean fortran, String shape, byte[] data) {
    String header =
        "{'descr': '%s', 'fortran_order': %s, 'shape': (%s), }\n"
            .formatted(descr, fortran ? "True" : "False", shape);
    return ByteBuffer.allocate(10 + header.length() + data.length)
        .put(
            ("\223NUMPY\1\0" + (char) header.length() + "\0" + header)
                .getBytes(StandardCharsets.ISO_8859_1))
        .put(data)
        .array();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1.5,2,-3~4,0.25,6~",
        "\uFEFFa,b,c\r~1.5, 2, -3\r~\r~,,\r~4, .25, 6,",
        "Sales, 2024~~a;b;c~1,5;2;-3~4;0,25;6",
        "sep=;~1,5;2;-3~4;0,25;6",
        "\"a,\"\"x\"\"\",\"b~(kg)\",c~\"1,5\",2,-3~4,\"0,25\",6",
        "# a b c~1.5e+00  2 -3~  4 2.5e-1 6 ~",
        "a b\tc\td~1,5\t2\t-3~4\t0,25\t6",
        ",0,1,2~0,1.5,2,-3~1,4,0.25,6",
        "\"\",\"V1\",\"V2\",\"V3\"~\"1\",1.5,2,-3~\"2\",4,0.25,6",
        "date,a,b,c,note~-,m,kg,s~2024-01-01,1.5,2,-3,checked~2024-01-02,4,0.25,6",
        ",1.5,,2,-3~,4,,0.25,6",
        "%%MatrixMarket matrix array real general~% by columns~2 3~1.5~4~2~0.25~-3~6",
        "%%matrixmarket MATRIX coordinate real general~2 3 7~2 3 5~1 1 1.5~1 2 2~1 3 -3~2 1 4~2 2 .25~2 3 1"
      })
  void aTableAsPeopleSaveIt(String content) throws IOException {
    assertArrayEquals(TABLE, matrix(3, text(content)));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1.5~-2~30.25",
        "1.5,-2,30.25",
        "y~1,5~-2~30,25~",
        "1,5;-2;30,25",
        ",0~0,1.5~1,-2~2,30.25",
        "0~1.5~-2~30.25",
        "name,y~a,1.5~b,-2~c,30.25",
        "\"1,5\"~-2~\"30,25\"",
        "%%MatrixMarket matrix coordinate real general~1 3 3~1 1 1.5~1 2 -2~1 3 30.25"
      })
  void aVectorAsPeopleSaveIt(String content) throws IOException {
    assertArrayEquals(of(1.5, -2, 30.25), vector(3, text(content)));
  }

  @Test
  void theWantedShapeSettlesWhatACommaMeans() throws IOException {
    assertArrayEquals(of(1, 5), vector(2, text("1,5")));
    assertArrayEquals(of(1.5), vector(1, text("1,5")));
    assertArrayEquals(of(1, 5, 2, 5), matrix(2, text("1,5~2,5")));
    assertRefused(() -> vector(2, text("1,5~2,5")), 0, "may be an index and a value");
    assertArrayEquals(of(1.25, 3), vector(2, text("1,250;3")));
    assertArrayEquals(of(1.25, 3), vector(2, text("1.250;3")));
    assertWarned("read as a decimal point");
  }

  @Test
  void aRowMayBeLongerThanAnyBuffer() throws IOException {
    double[] values = vector(300_000, text("-1.5e-1,".repeat(300_000)));
    assertTrue(Arrays.stream(values).allMatch(value -> value == -0.15));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          coordinate real symmetric~2 2 2~1 1 3~2 1 5 | 3 | 5 | 5 | 0
          coordinate integer skew-symmetric~2 2 1~2 1 5 | 0 | -5 | 5 | 0
          coordinate pattern general~2 2 1~1 2 | 0 | 1 | 0 | 0
          array real symmetric~2 2~3~5~7 | 3 | 5 | 5 | 7
          array real skew-symmetric~2 2~5 | 0 | -5 | 5 | 0
          """)
  void matrixMarketStorage(String content, double a, double b, double c, double d)
      throws IOException {
    assertArrayEquals(of(a, b, c, d), matrix(2, text("%%MatrixMarket matrix " + content)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          1,2~3 | 2 | column 2: the row ends too soon
          1~2,3 | 1 | line 2 has a number there
          1,2~,4 | 2 | column 1: the cell is empty
          1,NA~3,4 | 1 | missing or NaN
          1,2~3,inf | 2 | not finite
          1.x,2~3,4 | 1 | '1.x' is not a number
          1,2~#N/A,4~5,6 | 2 | missing
          1,2~3,4~total | 3 | 'total' is not a number
          "1,250.5","2,300.5"~3,4 | 1 | thousands
          "1,250",2~3,4 | 1 | '1,250' is ambiguous
          1.250;2,5~3;4 | 1 | '1.250' is ambiguous
          1,2,3 | 1 | expected 2 columns
          1,2~"3,4 | 2 | never closed
          a,b | 0 | no row of numbers
          %%MatrixMarket matrix coordinate complex general | 1 | 'complex'
          %%MatrixMarket matrix coordinate real general~2 2 2~1 1 1 | 3 | cut short
          %%MatrixMarket matrix coordinate real general~2 2 1~1 1 1~2 2 1 | 4 | more entries
          %%MatrixMarket matrix coordinate real general~2 2 1~0 1 1 | 3 | from 1 to 2
          %%MatrixMarket matrix coordinate real symmetric~2 2 2~2 1 1~1 2 1 | 4 | one triangle
          """)
  void faultsAreLocated(String content, int line, String cause) {
    assertRefused(() -> matrix(2, text(content)), line, cause);
  }

  @ParameterizedTest
  @CsvSource({
    "<f8, 000000000000f8bf, -1.5",
    ">f8, bff8000000000000, -1.5",
    "<f4, 0000c0bf, -1.5",
    "<f2, 00be, -1.5",
    ">f2, 0200, 0.000030517578125",
    "<i8, feffffffffffffff, -2",
    ">i4, fffffffe, -2",
    "<i2, feff, -2",
    "|i1, fe, -2",
    "|u1, fe, 254",
    "<u2, feff, 65534",
    "<u4, feffffff, 4294967294",
    ">u8, 8000000000000000, 9223372036854775808",
    "|b1, 01, 1"
  })
  void npyTypes(String descr, String hex, double value) throws IOException {
    byte[] data = java.util.HexFormat.of().parseHex(hex);
    assertArrayEquals(of(value), vector(1, save("a.npy", npy(descr, false, "1,", data))));
  }

  @Test
  void npyOrderAndFaults() throws IOException {
    byte[] data = {1, 2, 3, 4, 5, 6};
    assertArrayEquals(
        of(1, 2, 3, 4, 5, 6), matrix(3, save("a.npy.gz", gzip(npy("|i1", false, "2, 3", data)))));
    assertArrayEquals(
        of(1, 3, 5, 2, 4, 6), matrix(3, save("a.npy", npy("|i1", true, "2, 3", data))));
    assertRefused(() -> matrix(3, save("a.npy", npy("|i1", false, "3, 3", data))), 0, "cut short");
    assertRefused(() -> matrix(3, save("a.npy", npy("|i1", false, "1, 3", data))), 0, "more data");
    assertRefused(
        () -> matrix(3, save("a.npy", npy("|i1", false, "1, 2, 3", data))), 0, "3 dimensions");
    assertRefused(() -> matrix(3, save("a.npy", npy("|O", false, "2, 3", data))), 0, "dtype");
    byte[] nan = {0, 0, 0, 0, 0, 0x7e};
    assertRefused(() -> matrix(3, save("a.npy", npy("<f2", false, "3,", nan))), 0, "[0, 2] is NaN");
  }
}
