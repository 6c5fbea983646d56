package org.dpadmm.formats.internal.qp;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The sections of an LP file, by their first words. */
enum LpSection {
  MINIMISE("MIN", "MINIMIZE", "MINIMISE", "MINIMUM"),
  MAXIMISE("MAX", "MAXIMIZE", "MAXIMISE", "MAXIMUM"),
  CONSTRAINTS("SUBJECT", "SUCH", "ST", "S.T.", "ST.", "S.T", "LAZY"),
  BOUNDS("BOUNDS", "BOUND"),
  INTEGER("GENERAL", "GENERALS", "GEN", "INTEGER", "INTEGERS", "INT"),
  BINARY("BINARY", "BINARIES", "BIN"),
  SEMICONTINUOUS("SEMI", "SEMIS"),
  UNSUPPORTED("SOS", "SOS1", "SOS2", "PWL", "PWLOBJ", "USER"),
  END("END");

  @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
  private final List<String> keywords;

  LpSection(String... keywords) {
    this.keywords = List.of(keywords);
  }

  /** The section whose keyword the token spells, if any. */
  static @Nullable LpSection spelled(LpLexer lexer) {
    for (LpSection section : values()) {
      for (String keyword : section.keywords) {
        if (lexer.is(keyword)) {
          return section;
        }
      }
    }
    return null;
  }
}
