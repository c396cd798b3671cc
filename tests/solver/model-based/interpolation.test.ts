import { expect, test } from "vitest";
import { Random } from "../../../src/numeric/random.js";
import { Interpolation } from "../../../src/solver/model-based/interpolation.js";

const random = new Random(1);
const draw = () => Float64Array.from({ length: 3 }, () => random.between(-1, 1));
const NODES = Array.from({ length: 14 }, draw);

function modelOf(truth: (x: Float64Array) => number, nodes = NODES) {
  const interpolation = new Interpolation(nodes, 3, 1, 20);
  const interpolant = interpolation.fit(Float64Array.from(nodes, truth), 0);
  return (place: Float64Array, gradient?: Float64Array) =>
    interpolation.evaluate(interpolant, place, gradient);
}

test("a quadratic is found again away from the nodes, even if some are listed twice", () => {
  const truth = ([x, y, z]: Float64Array) => 2 * x - z + x * y - 3 * z * z;
  const model = modelOf(truth, [...NODES, ...NODES.slice(0, 3)]);
  for (const place of Array.from({ length: 5 }, draw)) expect(model(place)).toBeCloseTo(truth(place), 2);
});

test("any function is met at the nodes, and the gradient agrees with differences", () => {
  const truth = ([x, y, z]: Float64Array) => Math.sin(x + y) * Math.exp(z / 2);
  const model = modelOf(truth);
  for (const node of NODES) expect(model(node)).toBeCloseTo(truth(node), 8);
  const [place, gradient] = [draw(), new Float64Array(3)];
  const value = model(place, gradient);
  gradient.forEach((slope, axis) =>
    expect((model(place.with(axis, place[axis] + 1e-7)) - value) / 1e-7).toBeCloseTo(slope, 4),
  );
});
