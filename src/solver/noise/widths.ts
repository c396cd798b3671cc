import type { Space } from "../model-based/space.js";
import type { LocalModel } from "./local-model.js";
import type { NoiseLevel } from "./repeats.js";

/** In units: from where rounding begins, to a little over the whole range. */
const RADII = { least: 1e-7, most: 0.6 };
/**
 * The model misfits if its scatter is this many times the noise's variance, and grossly so at the second. A variance
 * from a few repeats may itself be out by a factor of two.
 */
const MISFIT = { plain: 2.5, gross: 10 };
/** An axis is too narrow to show its slope if the outputs change along it by less than this many times the noise. */
const FAINT = 1.5;
/** It is too wide if the terms beyond the square are this many times the noise. */
const ROUGH = 0.7;
/** A step of this share of a width is still on its way. */
const TRAVELLING = 0.8;

/**
 * A width's factors in one round. The region is blind if every axis is faint. A misfit shrinks the steepest axes
 * most. All are milder than a trust region's usual 2 and ½, since each round's evidence is noisy.
 */
const GROWTH = { faint: 1.25, blind: 1.8, travelling: 1.5 };
const SHRINKING = { rough: 0.8, misfit: 0.75, most: 0.55 };

interface Round {
  model: LocalModel;
  noise: NoiseLevel;
  space: Space;
  prices: Float64Array;
  /** Where the step ends. */
  to: Float64Array;
}

/**
 * A wide region shows slopes through the noise, and a narrow one is modelled well. So each axis is kept as wide as
 * the model can follow. All is judged on the Lagrangian, in which each output counts by its price. With fixed widths,
 * the stock problem ended 2.6 times as far from its optimum.
 */
export function resized(radii: Float64Array, { model, noise, space, prices, to }: Round): Float64Array {
  const priced = (variances: readonly number[]): number =>
    Math.sqrt(variances.reduce((sum, variance, output) => sum + prices[output] ** 2 * variance, 0));
  const scatter = priced(model.fits.map((fit) => fit.scatter));
  const pure = Math.min(scatter, priced([...noise.variances]));
  const misfit = (scatter / pure) ** 2;
  const [signals, roughness] = [model.sizes(prices, 1), model.sizes(prices, 3)];
  const usual = signals.reduce((sum, signal) => sum + signal, 0) / signals.length;
  const growth = Math.max(...signals) < FAINT * pure ? GROWTH.blind : GROWTH.faint;
  return radii.map((radius, axis) => {
    if (space.axes[axis].kind === "unordered") return radius;
    const signal = signals[axis];
    let factor = signal < FAINT * pure ? growth : 1;
    if (misfit > MISFIT.gross || (misfit > MISFIT.plain && signal > scatter / 2))
      factor = Math.min(1, Math.max(SHRINKING.most, SHRINKING.misfit * (usual / signal) ** 0.25 || 0));
    else if (roughness[axis] > ROUGH * pure) factor = SHRINKING.rough;
    if (Math.abs(to[axis] - model.centre[axis]) > TRAVELLING * model.widths[axis])
      factor *= GROWTH.travelling;
    return Math.min(RADII.most, Math.max(RADII.least, radius * factor));
  });
}
