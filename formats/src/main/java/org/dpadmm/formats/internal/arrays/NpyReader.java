package org.dpadmm.formats.internal.arrays;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dpadmm.formats.FormatException;
import org.dpadmm.formats.internal.io.Input;
import org.dpadmm.formats.internal.io.Place;
import org.dpadmm.spi.DenseData;

/** Reads NumPy's .npy, of any real type, byte order and memory order. */
final class NpyReader {
  static final String MAGIC = "\223NUMPY";

  private static final int CHUNK = 1 << 13;
  private static final int LONGEST_HEADER = 1 << 16;

  private final Input input;
  private final Place place;
  private final Wanted wanted;

  private NpyReader(Input input, Wanted wanted) {
    this.input = input;
    this.wanted = wanted;
    place = new Place(input.name(), 0);
  }

  static DenseData read(Input input, Wanted wanted) throws FormatException {
    return new NpyReader(input, wanted).read();
  }

  private DenseData read() throws FormatException {
    String header = header();
    String descr = field(header, "descr", "['\"]?([^,'\"]*)");
    if (!descr.matches("[<>|=]?(f[248]|[iu][1248]|b1)")) {
      throw place.error(
          "the dtype " + Place.quote(descr) + " is not supported. Save the array as float64");
    }
    long[] shape = shape(field(header, "shape", "\\(([\\dL,\\s]*)\\)"));
    wanted.check(place, shape[0], shape[1]);
    double[] values = values(descr, ArrayFiles.cells(place, shape[0], shape[1]));
    if (input.read(new byte[1], 0, 1, 0) > 0) {
      throw place.error("there is more data than the header's shape holds");
    }
    DenseData array =
        field(header, "fortran_order", "(True|False)").equals("True")
            ? ArrayFiles.fromColumns((int) shape[0], (int) shape[1], values)
            : new DenseData((int) shape[0], (int) shape[1], values, false);
    for (int k = 0; k < values.length; k++) {
      if (!wanted.allows(array.value()[k])) {
        throw place.error(
            "entry [" + k / shape[1] + ", " + k % shape[1] + "] is " + array.value()[k]);
      }
    }
    return array;
  }

  private String header() throws FormatException {
    if (!input.startsWith(MAGIC)) {
      throw place.error("this is not a .npy file: it lacks NumPy's header");
    }
    int version = take(MAGIC.length() + 2).get(MAGIC.length());
    if (version < 1 || version > 3) {
      throw place.error(".npy version " + version + " is not supported");
    }
    int length = version == 1 ? take(2).getChar() : take(4).getInt();
    if (length < 0 || length > LONGEST_HEADER) {
      throw place.error("the header is longer than the limit of " + LONGEST_HEADER + " bytes");
    }
    return new String(take(length).array(), StandardCharsets.ISO_8859_1);
  }

  private String field(String header, String key, String value) throws FormatException {
    Matcher matcher = Pattern.compile("['\"]" + key + "['\"]\\s*:\\s*" + value).matcher(header);
    if (!matcher.find()) {
      throw place.error("the header has no valid '" + key + "'");
    }
    return matcher.group(1);
  }

  private long[] shape(String tuple) throws FormatException {
    long[] sizes =
        Pattern.compile("\\d+")
            .matcher(tuple)
            .results()
            .mapToLong(size -> (long) Double.parseDouble(size.group()))
            .toArray();
    if (sizes.length > 2) {
      throw place.error("the array has " + sizes.length + " dimensions, not one or two");
    } else if (sizes.length == 2) {
      return sizes;
    }
    long length = sizes.length == 0 ? 1 : sizes[0];
    return wanted.columns() == 1 ? new long[] {length, 1} : new long[] {1, length};
  }

  private double[] values(String descr, int count) throws FormatException {
    String type = descr.substring(descr.length() - 2);
    ByteOrder order = descr.startsWith(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    double[] values = new double[0];
    for (int at = 0; at < count; ) {
      int end = Math.min(count, at + CHUNK);
      ByteBuffer bytes = take((end - at) * (type.charAt(1) - '0')).order(order);
      if (end > values.length) {
        // Memory follows the data that has come, not the header's claim.
        values = Arrays.copyOf(values, (int) Math.min(count, 64L * end));
      }
      while (at < end) {
        values[at++] = next(bytes, type);
      }
    }
    return values;
  }

  private static double next(ByteBuffer bytes, String type) {
    return switch (type) {
      case "f8" -> bytes.getDouble();
      case "f4" -> bytes.getFloat();
      case "f2" -> half(bytes.getShort());
      case "i8" -> (double) bytes.getLong();
      case "i4" -> bytes.getInt();
      case "i2" -> bytes.getShort();
      case "i1" -> bytes.get();
      case "u8" -> unsigned(bytes.getLong());
      case "u4" -> (double) Integer.toUnsignedLong(bytes.getInt());
      case "u2" -> bytes.getChar();
      default -> Byte.toUnsignedInt(bytes.get());
    };
  }

  private static double unsigned(long bits) {
    return (bits >>> 32) * 0x1p32 + (bits & 0xFFFFFFFFL);
  }

  private static double half(short bits) {
    int exponent = (bits >> 10) & 31;
    int fraction = bits & 1023;
    double magnitude =
        switch (exponent) {
          case 0 -> fraction * 0x1p-24;
          case 31 -> fraction == 0 ? Double.POSITIVE_INFINITY : Double.NaN;
          default -> Math.scalb(1024.0 + fraction, exponent - 25);
        };
    return bits < 0 ? -magnitude : magnitude;
  }

  private ByteBuffer take(int count) throws FormatException {
    byte[] bytes = new byte[count];
    if (input.read(bytes, 0, count, 0) < count) {
      throw place.error("the file is cut short");
    }
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }
}
