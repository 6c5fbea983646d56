package org.dpadmm.internal.subproblem;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.dpadmm.internal.workspace.Block;

/** The solvers that suit any block. */
public final class GeneralSolvers {
  private GeneralSolvers() {}

  /** For each block its closed form if it has one, else ACG. */
  public static List<BlockSolver> of(List<Block> blocks) {
    List<BlockSolver> solvers = new ArrayList<>();
    for (Block block : blocks) {
      solvers.add(closedFormOr(block, () -> new AcgSolver(block)));
    }
    return solvers;
  }

  /** For each block its closed form if it has one, else the conjugate gradients that suit it. */
  public static List<BlockSolver> conjugate(List<Block> blocks) {
    List<BlockSolver> solvers = new ArrayList<>();
    for (Block block : blocks) {
      solvers.add(closedFormOr(block, () -> conjugate(block)));
    }
    return solvers;
  }

  /** Proximal CG on the first block, with all the others minimised out. */
  public static List<BlockSolver> tied(List<Block> blocks) {
    List<BlockSolver> solvers = new ArrayList<>(List.of(new ProximalCgSolver(blocks.get(0))));
    for (Block block : blocks.subList(1, blocks.size())) {
      solvers.add(new TiedSolver(block, blocks.get(0)));
    }
    return solvers;
  }

  /** The conjugate gradients that suit a block. */
  public static BlockSolver conjugate(Block block) {
    return block.plan.quadratic() ? new ProjectedCgSolver(block) : new ProximalCgSolver(block);
  }

  /** The block's closed form if it has one, else the solver given. */
  public static BlockSolver closedFormOr(Block block, Supplier<BlockSolver> iterative) {
    return block.plan.diagonal() ? new ClosedFormSolver(block, iterative) : iterative.get();
  }
}
