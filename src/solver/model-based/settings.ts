/**
 * The settings of the descents. Lengths are in units, which mostly span a variable's range. Figures are solved shares
 * after 10·(D + 1) evaluations, on the tuning half's models with up to 11 variables and on their non-polynomial copies.
 *
 * The worth that stands beside a move in this folder is from switching it off on those models and copies, with up to 16
 * variables and 12 to 30 times D + 1 evaluations. It counts only the runs that used the move before they were solved.
 */
export const SETTINGS = {
  /** The length of the first probes: long enough to see a trend through a rough surface. */
  openingRadius: 0.2,
  /**
   * The radius of the first descent, which reaches most of the box from the middle, and of later ones, which begin
   * where the models know less.
   */
  firstRadius: 0.4,
  restartRadius: 0.3,
  /** Below this, rounding spoils the curvature. */
  leastRadius: 1e-6,
  /** The usual factors on the radius after a poor step and a good one. */
  shrink: 0.5,
  grow: 2,
  /** After a failure it shrinks less, since short steps say little about an edge's direction. */
  shrinkAfterFailure: 0.8,
  /** Points within this many radii count as near. From 2.5 to 15 it made no clear difference. */
  reach: 5,
  /**
   * The best optimum so far is believed only once points this near confirm its slopes. That cost 10% more evaluations
   * in one set of runs and saved 3% in another. Fronts had 99.2% of the hypervolume with it, and 96.9% without.
   */
  checkRadius: 0.02,
  /**
   * A descent ends once a step promises less than this share of the objective, or of the lead that a rival has. The
   * first is far below the 0.1% that solves a model. Without the second, 16 runs took a tenth more evaluations.
   */
  converged: 1e-6,
  hopeless: 0.02,
  /** The weight of the kernel's cubic term. It solved 85 and 74%, where 0.01 solved 82 and 69%, and 0.1 81 and 71%. */
  cubic: 1e-3,
  /** Nodes end before one this many times more surprising than the nearer ones. Without an end, 79% were solved for 82%. */
  surprise: 30,
  /**
   * The standard deviations by which steps keep from failures at first, and at most. At one, five steps in six should
   * succeed, and at three nearly all.
   */
  caution: 1,
  mostCaution: 3,
  /** Its changes after a step along an edge, which settle where about a quarter of such steps fail. */
  bolder: 0.15,
  warier: 0.4,
  /** Roughly the multiplications for one step, and for choosing a restart. They keep a choice under 50 ms. */
  stepWork: 6e6,
  restartWork: 1e7,
};
