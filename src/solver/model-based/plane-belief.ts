import { addTimes, inner, zeros } from "./vectors.js";

/** A point seen on one side of a plane through the origin. */
export interface Sighting {
  /** Negated if it lay on the negative side, so that its product with the normal is always positive. */
  place: Float64Array;
  /** The variance of that product's error, since the true edge may be curved. */
  blur: number;
}

/**
 * A normal distribution over the normals of the planes that agree with some sightings, by expectation propagation for
 * the Bayes point machine (Minka 2001, section 5.2).
 */
export class PlaneBelief {
  private readonly mean: Float64Array;
  private readonly covariance: Float64Array[];
  /** What each sighting has added to the precision of its product, and to that times the mean. */
  private sites: { sighting: Sighting; precision: number; pull: number }[] = [];
  /** The covariance times the place last asked about. */
  private readonly spread: Float64Array;

  constructor(size: number) {
    this.covariance = zeros(size, size);
    this.covariance.forEach((row, at) => (row[at] = 1));
    [this.mean, this.spread] = zeros(2, size);
  }

  copy(): PlaneBelief {
    const copy = new PlaneBelief(this.mean.length);
    copy.mean.set(this.mean);
    copy.covariance.forEach((row, at) => row.set(this.covariance[at]));
    copy.sites = this.sites.map((site) => ({ ...site }));
    return copy;
  }

  add(sighting: Sighting): void {
    this.update(this.sites.push({ sighting, precision: 0, pull: 0 }) - 1);
  }

  /** Weighs each sighting again in the light of the others. */
  revise(): void {
    for (let at = 0; at < this.sites.length; at++) this.update(at);
  }

  chanceOf({ place, blur }: Sighting): number {
    const score = inner(this.mean, place) / Math.sqrt(this.varianceAt(place) + blur);
    return Math.exp(-(score ** 2) / 2) / Math.sqrt(2 * Math.PI) / hazard(Math.min(score, 8)) || +(score > 0);
  }

  /** The height of a place above the plane, plus `caution` standard deviations. */
  heightAt(place: Float64Array, caution: number, gradient?: Float64Array): number {
    const deviation = Math.sqrt(this.varianceAt(place));
    gradient?.set(this.mean);
    if (gradient && deviation > 0) addTimes(gradient, caution / deviation, this.spread);
    return inner(this.mean, place) + caution * deviation;
  }

  private varianceAt(place: Float64Array): number {
    for (let at = 0; at < place.length; at++) this.spread[at] = inner(this.covariance[at], place);
    return Math.max(0, inner(this.spread, place));
  }

  private update(index: number): void {
    const site = this.sites[index];
    const { place, blur } = site.sighting;
    const [mean, variance] = [inner(this.mean, place), this.varianceAt(place)];
    const varianceWithout = 1 / (1 / variance - site.precision);
    if (!(varianceWithout > 0 && varianceWithout < Infinity)) return;
    const meanWithout = varianceWithout * (mean / variance - site.pull);
    const deviation = Math.sqrt(varianceWithout + blur);
    const score = meanWithout / deviation;
    const ratio = hazard(score);
    const newMean = meanWithout + (varianceWithout * ratio) / deviation;
    const kept = 1 - (varianceWithout * ratio * (score + ratio)) / deviation ** 2;
    const newVariance = varianceWithout * Math.min(1, Math.max(1e-4, kept));
    site.precision = 1 / newVariance - 1 / varianceWithout;
    site.pull = newMean / newVariance - meanWithout / varianceWithout;
    addTimes(this.mean, (newMean - mean) / variance, this.spread);
    const change = (newVariance - variance) / variance ** 2;
    this.covariance.forEach((row, at) => addTimes(row, change * this.spread[at], this.spread));
  }
}

/** The normal density over its integral up to `score`, by Abramowitz and Stegun's 26.2.17 and, far out, 26.2.14. */
function hazard(score: number): number {
  const size = Math.abs(score);
  const t = 1 / (1 + 0.2316419 * size);
  const tail =
    size > 4
      ? 1 / (size + 1 / (size + 2 / (size + 3 / (size + 4 / size))))
      : t * (0.31938153 + t * (-0.356563782 + t * (1.781477937 + t * (-1.821255978 + t * 1.330274429))));
  const density = Math.exp(-(score ** 2) / 2) / Math.sqrt(2 * Math.PI);
  return score < 0 ? 1 / tail : density / (1 - density * tail);
}
