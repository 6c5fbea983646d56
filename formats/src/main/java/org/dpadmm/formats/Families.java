package org.dpadmm.formats;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.dpadmm.Problem;
import org.dpadmm.formats.internal.families.Ncvxqp;
import org.dpadmm.formats.internal.families.RandomFamilies;
import org.dpadmm.internal.model.Checks;

/** Nonconvex test problems of any size. Each is feasible and bounded. */
public final class Families {
  private static final String NCVXQP = "ncvxqp";
  private static final int MOST_VARIABLES = 200_000_000;

  private Families() {}

  /** The names that {@link #generate} takes. */
  public static List<String> names() {
    List<String> names = new ArrayList<>(List.of(NCVXQP));
    for (int number = 1; number <= 9; number++) {
      names.add(NCVXQP + number);
    }
    names.addAll(List.of("random-sparse", "consensus", "simplex"));
    return List.copyOf(names);
  }

  /**
   * Builds a problem. The same arguments always give the same one.
   *
   * @param size the number of variables, which {@code consensus} rounds up to a multiple of three
   * @param seed ignored by NCVXQP, which has nothing random
   * @throws org.dpadmm.InvalidProblemException for an unknown family or a size that it cannot have
   */
  public static Problem generate(String family, int size, long seed) {
    String name = family.toLowerCase(Locale.ROOT);
    if (!names().contains(name)) {
      throw Checks.invalid(
          "there is no family '%s'. The families are %s", family, String.join(", ", names()));
    }
    int most = name.equals("simplex") ? RandomFamilies.MOST_DENSE : MOST_VARIABLES;
    if (size < 1 || size > most) {
      throw Checks.invalid("the size of %s must be from 1 to %d, not %d", name, most, size);
    }
    return switch (name) {
      case "random-sparse" -> RandomFamilies.sparse(size, seed);
      case "consensus" -> RandomFamilies.consensus((size + 2) / 3, seed);
      case "simplex" -> RandomFamilies.simplex(size, seed);
      case NCVXQP -> Ncvxqp.build(1, size);
      default -> Ncvxqp.build(Integer.parseInt(name.substring(NCVXQP.length())), size);
    };
  }
}
