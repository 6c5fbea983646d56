package org.dpadmm.formats;

import java.io.IOException;
import java.util.List;
import java.util.function.Function;
import org.dpadmm.Constraint;
import org.dpadmm.Loss;
import org.dpadmm.Matrix;
import org.dpadmm.Problem;
import org.dpadmm.Regulariser;
import org.dpadmm.Smooth;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class ModelFileTest extends FileFixture {
  private static final Matrix ROWS = Matrix.dense(2, 2, of(1, 2, 3, 4));

  private Problem model(String json) throws IOException {
    return read("model.json", json.replace('\'', '"'));
  }

  private static Problem.Builder twoBlocks() {
    return Problem.builder().block("u", 2, Regulariser.free()).block("v", 2, Regulariser.free());
  }

  private Problem onTwoBlocks(String rest) throws IOException {
    return model("{'blocks': [{'name': 'u', 'size': 2}, {'name': 'v', 'size': 2}],\n" + rest + "}");
  }

  static List<Arguments> regularisers() {
    int[] sizes = {1, 3};
    return List.of(
        Arguments.of("'free'", Regulariser.free()),
        Arguments.of("'nonNegative'", Regulariser.nonNegative()),
        Arguments.of("'box', 'upper': 2", Regulariser.box(-INF, 2)),
        Arguments.of("'L1', 'Weight': 2, 'lower': -1, 'upper': 1", Regulariser.l1(2).within(-1, 1)),
        Arguments.of("'l1', 'weights': [1, 2, 3, 4]", Regulariser.l1(1, 2, 3, 4)),
        Arguments.of("'elastic-net', 'l1': 2, 'l2': 3", Regulariser.elasticNet(2, 3)),
        Arguments.of(
            "'mcp', 'weight': 2, 'shape': 3, 'lower': 0", Regulariser.mcp(2, 3).within(0, INF)),
        Arguments.of("'scad', 'weight': 2", Regulariser.scad(2, 3.7)),
        Arguments.of("'log-sum', 'weight': 2, 'shape': 3", Regulariser.logSum(2, 3)),
        Arguments.of("'group-l2', 'groupSize': 2, 'weight': 3", Regulariser.groupL2(2, 3)),
        Arguments.of(
            "'group-l2', 'groupSizes': [1, 3], 'weights': [5, 6]",
            Regulariser.groupL2(sizes, of(5, 6))),
        Arguments.of("'simplex', 'sum': 2", Regulariser.simplex(2)),
        Arguments.of("'simplex', 'group_size': 2", Regulariser.simplices(2, 1)),
        Arguments.of("'l1-ball', 'radius': 2", Regulariser.l1Ball(2)),
        Arguments.of("'l2-ball', 'radius': 2", Regulariser.l2Ball(2)),
        Arguments.of("'second-order-cone'", Regulariser.secondOrderCone()),
        Arguments.of("'second-order-cone', 'groupSize': 2", Regulariser.secondOrderCones(2)),
        Arguments.of("'nuclear-norm', 'rows': 2, 'weight': 3", Regulariser.nuclearNorm(2, 2, 3)),
        Arguments.of("'psd-cone'", Regulariser.psdCone(2)),
        Arguments.of("'spectraplex', 'order': 2, 'trace': 3", Regulariser.spectraplex(2, 3)));
  }

  @ParameterizedTest
  @MethodSource("regularisers")
  void statesEveryH(String json, Regulariser h) throws IOException {
    assertSameProblem(
        Problem.builder().block("x", 4, h).build(),
        model("{'blocks': [{'size': 4, 'h': {'type': " + json + "}}]}"));
  }

  static List<Arguments> terms() {
    String loss = "'loss', 'blocks': 'v', 'matrix': [[1, 2], [3, 4]], 'target': [1, 0], 'loss': ";
    Function<Loss, Smooth> ofRows = kind -> Smooth.loss(kind, ROWS, of(1, 0)).on("v");
    return List.of(
        Arguments.of("'constant', 'value': 3", Smooth.constant(3)),
        Arguments.of("'linear', 'q': 2, 'blocks': ['u', 'v']", Smooth.linear(2, 2, 2, 2)),
        Arguments.of(
            "'quadratic', 'Q': 'identity', 'weight': -2",
            Smooth.quadratic(Matrix.scaledIdentity(4, -2))),
        Arguments.of(
            "'quadratic', 'block': 'u', 'Q': {'type': 'diagonal', 'values': [1, 2]}, 'q': [3, 4]",
            Smooth.quadratic(Matrix.diagonal(1, 2), of(3, 4)).on("u")),
        Arguments.of(
            "'low-rank', 'blocks': 'u', 'factors': [[1, 2], [3, 4]], 'weights': [1, -1], 'diagonal': 5",
            Smooth.lowRank(ROWS, of(1, -1), of(5)).on("u")),
        Arguments.of(loss + "'squared', 'weights': [2, 2]", ofRows.apply(Loss.squared()).times(2)),
        Arguments.of(loss + "'huber', 'scale': 2", ofRows.apply(Loss.huber(2))),
        Arguments.of(loss + "'logistic'", ofRows.apply(Loss.logistic())),
        Arguments.of(loss + "'cauchy', 'scale': 2", ofRows.apply(Loss.cauchy(2))),
        Arguments.of(loss + "'tukey', 'scale': 2", ofRows.apply(Loss.tukey(2))),
        Arguments.of(loss + "'sigmoid'", ofRows.apply(Loss.sigmoid())),
        Arguments.of(
            "'factorization', 'U': 'u', 'V': 'v', 'rank': 1, 'observed': [[null, 0], [3, null]]",
            Smooth.factorisation(
                "u", "v", 1, Matrix.sparse(2, 2, new int[] {0, 1}, new int[] {1, 0}, of(0, 3)))));
  }

  @ParameterizedTest
  @MethodSource("terms")
  void statesEveryTermInEitherSense(String json, Smooth term) throws IOException {
    String f = "'f': [{'type': " + json + "}]";
    assertSameProblem(twoBlocks().minimise(term).build(), onTwoBlocks(f));
    assertSameProblem(twoBlocks().maximise(term).build(), onTwoBlocks("'sense': 'Maximize', " + f));
  }

  @Test
  void stacksConstraintsWithAMatrixForEachBlock() throws IOException {
    assertSameProblem(
        twoBlocks()
            .subjectTo(
                Constraint.of("u", ROWS).plus("v", Matrix.scaledIdentity(2, -1)).equalTo(0),
                Constraint.of(Matrix.row(1, 0, 0, 1)).atMost(3))
            .build(),
        onTwoBlocks(
            """
            'constraints': [ // comments and final commas are allowed
              {'blocks': {'u': [[1, 2], [3, 4]], 'v': '-identity'}, 'd': 0},
              {'A': [1, 0, 0, 1], 'lower': -Infinity, 'upper': [3]},
            ]"""));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          "sense" | "sens" | 3 | unknown key 'sens'
          "lower": [0 | "lowr": [0 | 4 | unknown key 'lowr'
          "size": 2 | "sise": 2 | 4 | unknown key 'sise'
          "sense" | "Name": "b", "sense" | 3 | given twice
          "sense" | "name": "b", "sense" | 3 | Duplicate
          "sense" | "formatVersion": 2, "sense" | 3 | newer
          "size": 2 | "size": 2.5 | 4 | whole number
          "box" | "cube" | 4 | 'cube' is unknown
          [4, "inf"] | [-4, 1] | 4 | lower bound 0.0 is above upper bound -4.0
          [1.5, 2500.5] | [1.5, NaN] | 5 | NaN
          [1.5, 2500.5] | [1.5, null] | 5 | value 2 is null
          [1.5, 2500.5] | [1.5] | 5 | expected a vector of 2 values, found 1
          [1.5, 2500.5] | "q.csv" | 5 | no file 'q.csv'
          [0.5, 0] | [0, 0] | 5 | not symmetric
          [0.5, 0] | [0.5] | 5 | row 2 has 1 values
          "constant": 4 | "blocks": "y" | 5 | no block 'y'
          [12.5, null, 0] | [12.5, 0, 0] | 6 | row 1: lower bound
          "upper": [12.5 | "d": [12.5 | 6 | not both
          "bread", | | 7 | expected 2 names
          "maximise", | "maximise" | 4 | not valid JSON
          ]~} | ] | 8 | cut short
          """)
  void faultsAreLocated(String piece, String replacement, int line, String cause) {
    assertRefused(() -> read("a.json", edited("bakery.json", piece, replacement)), line, cause);
  }
}
