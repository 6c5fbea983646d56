package org.dpadmm.formats.internal.json;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.dpadmm.Matrix;
import org.dpadmm.formats.FormatException;
import org.dpadmm.formats.internal.arrays.ArrayFiles;
import org.dpadmm.formats.internal.arrays.Wanted;
import org.dpadmm.formats.internal.arrays.Wanted.Values;
import org.dpadmm.formats.internal.io.Limits;
import org.dpadmm.formats.internal.io.Place;
import org.dpadmm.formats.internal.store.Assembly;
import org.dpadmm.formats.internal.store.Doubles;
import org.dpadmm.internal.host.HostProducts;
import org.dpadmm.internal.model.Matrices;
import org.dpadmm.spi.DenseData;
import org.dpadmm.spi.MatrixData;
import org.jspecify.annotations.Nullable;

/** The matrices and vectors of a model file, inline or in files beside it. */
final class ModelArrays {
  private final Path model;
  private final @Nullable Consumer<String> warnings;

  ModelArrays(Path model, @Nullable Consumer<String> warnings) {
    this.model = model;
    this.warnings = warnings;
  }

  /** A finite vector. A bare number stands for every entry. */
  double[] vector(Node node, int length) throws FormatException {
    return vector(node, Wanted.vector(length, Values.FINITE));
  }

  /** A finite vector under a key that may be absent. */
  double[] vector(Keys keys, String name, int length, double usual) throws FormatException {
    return keys.has(name) ? vector(keys.get(name), length) : HostProducts.filled(length, usual);
  }

  /** Bounds, with the infinity of that side where the key is absent or an entry is null. */
  double[] bounds(Keys keys, String name, int length, double infinity) throws FormatException {
    if (!keys.has(name)) {
      return HostProducts.filled(length, infinity);
    }
    double[] bounds = vector(keys.get(name), Wanted.vector(length, Values.BOUNDS));
    Arrays.setAll(bounds, i -> Double.isNaN(bounds[i]) ? infinity : bounds[i]);
    return bounds;
  }

  int[] wholes(Node node, int length, int least) throws FormatException {
    double[] numbers = vector(node, length);
    int[] wholes = new int[numbers.length];
    for (int k = 0; k < wholes.length; k++) {
      wholes[k] = node.whole(numbers[k], least);
    }
    return wholes;
  }

  Matrix matrix(Node node, Wanted wanted) throws FormatException {
    Matrix matrix = node.at(() -> anyMatrix(node, wanted));
    if (!wanted.fits(matrix.rows(), matrix.columns())) {
      throw node.error(wanted.mismatch(matrix.rows(), matrix.columns()));
    }
    return matrix;
  }

  private double[] vector(Node node, Wanted wanted) throws FormatException {
    if (node.isNumber()) {
      double value = checked(node, new double[] {node.number()}, wanted)[0];
      return HostProducts.filled(wanted.rows() == Wanted.ANY ? 1 : wanted.rows(), value);
    }
    MatrixData data = stored(node, wanted);
    if (data instanceof DenseData dense) {
      return dense.value();
    }
    double[] full = new double[data.rows() * data.columns()];
    Matrices.forEach(data, (i, j, entry) -> full[i + j] = entry);
    return full;
  }

  private Matrix anyMatrix(Node node, Wanted wanted) throws FormatException {
    if (node.value() instanceof Node.Members) {
      return described(node, wanted);
    } else if (node.value() instanceof String word && word.matches("(?i)-?identity")) {
      return identity(node, wanted, word.startsWith("-") ? -1 : 1);
    }
    MatrixData data = stored(node, wanted);
    return Matrix.adopt(wanted.values() == Values.OBSERVED ? withoutGaps(data) : data);
  }

  private static Matrix identity(Node node, Wanted wanted, double scale) throws FormatException {
    if (wanted.columns() == Wanted.ANY) {
      throw node.error("the size of an identity is not known here");
    }
    return Matrix.scaledIdentity(wanted.columns(), scale);
  }

  private Matrix described(Node node, Wanted wanted) throws FormatException {
    return switch (Keys.type(node, "identity", "diagonal", "sparse")) {
      case "identity" ->
          identity(node, wanted, new Keys(node, "type scale|factor").number("scale", 1));
      case "diagonal" ->
          Matrix.diagonal(
              vector(new Keys(node, "type values|value").get("values"), wanted.columns()));
      default -> sparse(new Keys(node, "type rows columns row column value|values"), wanted);
    };
  }

  private Matrix sparse(Keys keys, Wanted wanted) throws FormatException {
    int rows = keys.get("rows").whole(0);
    int columns = keys.get("columns").whole(0);
    if (!wanted.fits(rows, columns)) {
      throw keys.node.error(wanted.mismatch(rows, columns));
    }
    keys.node.place().requireHeap("the matrix", ((long) rows + columns) * Limits.BYTES_A_VARIABLE);
    int[] row = wholes(keys.get("row"), Wanted.ANY, 0);
    int[] column = wholes(keys.get("column"), row.length, 0);
    return Matrix.sparse(rows, columns, row, column, vector(keys.get("value"), row.length));
  }

  private MatrixData stored(Node node, Wanted wanted) throws FormatException {
    if (node.value() instanceof String name) {
      return ArrayFiles.read(locate(node, name), wanted, warnings);
    } else if (!isArray(node)) {
      throw node.error("expected an array or the name of a file");
    }
    boolean nested = node.value() instanceof Node.Items && isArray(node.items().get(0));
    DenseData data = nested ? table(node.items(), wanted) : wanted.flat(numbers(node, wanted));
    if (data.value().length == 0 && !nested && wanted.columns() > 1) {
      data = new DenseData(0, wanted.columns(), data.value(), false);
    }
    if (!wanted.fits(data.rows(), data.columns())) {
      throw node.error(wanted.mismatch(data.rows(), data.columns()));
    }
    return data;
  }

  private static boolean isArray(Node node) {
    return node.value() instanceof double[] || node.value() instanceof Node.Items;
  }

  private static DenseData table(List<Node> rows, Wanted wanted) throws FormatException {
    int columns = numbers(rows.get(0), wanted).length;
    Doubles all = new Doubles();
    for (int i = 0; i < rows.size(); i++) {
      double[] row = numbers(rows.get(i), wanted);
      if (row.length != columns) {
        throw rows.get(i)
            .error(
                "row " + (i + 1) + " has " + row.length + " values, but the first has " + columns);
      }
      Arrays.stream(row).forEach(all::add);
    }
    return new DenseData(rows.size(), columns, all.toArray(), false);
  }

  private static double[] numbers(Node node, Wanted wanted) throws FormatException {
    if (node.value() instanceof double[] numbers) {
      return checked(node, numbers, wanted);
    }
    Doubles numbers = new Doubles();
    for (Node item : node.items()) {
      numbers.add(item.isNull() ? Double.NaN : item.number());
    }
    return checked(node, numbers.toArray(), wanted);
  }

  private static double[] checked(Node node, double[] numbers, Wanted wanted)
      throws FormatException {
    for (int k = 0; k < numbers.length; k++) {
      boolean isNull = Double.isNaN(numbers[k]);
      if (isNull ? wanted.values() == Values.FINITE : !wanted.allows(numbers[k])) {
        throw node.error("value " + (k + 1) + " is " + (isNull ? "null" : "not finite"));
      }
    }
    return numbers;
  }

  private static MatrixData withoutGaps(MatrixData data) {
    return Assembly.summed(
        data.rows(),
        data.columns(),
        false,
        visitor ->
            Matrices.forEach(
                data,
                (i, j, entry) -> {
                  if (!Double.isNaN(entry)) {
                    visitor.visit(i, j, entry);
                  }
                }));
  }

  private Path locate(Node node, String name) throws FormatException {
    try {
      // Windows parts folders with backslashes, and macOS parts accents from their letters.
      String decomposed = Normalizer.normalize(name, Normalizer.Form.NFD);
      for (String spelling : List.of(name, name.replace('\\', '/'), decomposed)) {
        if (Files.exists(model.resolveSibling(spelling))) {
          return model.resolveSibling(spelling);
        }
      }
    } catch (InvalidPathException e) {
      throw node.error(Place.quote(name) + " cannot be the name of a file here");
    }
    throw node.error("there is no file " + Place.quote(name) + ", relative to the model file");
  }
}
