import type { GraphNode } from "../../graph/graph.js";
import { ANYTHING, INCREASING, type Interval, operandRanges } from "../../presolve/intervals.js";
import { branchTaken, isPlainPower, type Operands } from "./forward.js";
import { areDisjoint, holdsZero, isFiniteRange, outward } from "./rounding.js";
import { encloseTerms } from "./sums.js";

/** An operand that has an entry is not NaN, and lies within it. */
type Demands = (Interval | undefined)[];

/** What the operands must be, given that the result is not NaN and lies within `result`. */
export function encloseOperands(node: GraphNode, result: Interval, operands: Operands): Demands {
  const { operation, numbers } = node;
  const { ranges, areWhole } = operands;
  const [a, b] = ranges;
  const inverted = (): Interval[] => operandRanges(node, outward(result), ranges.map(outward)).map(outward);
  switch (operation) {
    case "sum":
      return encloseTerms(numbers, result, ranges);
    case "abs":
      return operandRanges(node, result, ranges);
    case "min":
    case "max":
      return operandRanges(node, result, ranges).map((range, at) =>
        areDisjoint(ranges[1 - at], result) ? result : range,
      );
    case "multiply":
      return inverted();
    case "divide":
      // Infinity over zero, and anything over infinity, say nothing of the dividend.
      return isFiniteRange(b) && (isFiniteRange(result) || !holdsZero(b)) ? inverted() : [ANYTHING, ANYTHING];
    case "power":
      return isPlainPower(operands) && b[0] === b[1] && b[0] !== 0
        ? operandRanges(node, outward(result), ranges).map(outward)
        : [];
    case "floor":
    case "ceil":
    case "trunc":
    case "round":
      return [outward([result[0] - 1, result[1] + 1])];
    case "less":
    case "lessOrEqual":
    case "equal":
    case "notEqual": {
      if (result[0] !== result[1]) return [];
      const holds = result[0] === 1;
      const isTrueOfNaN = operation === "notEqual";
      if (holds === isTrueOfNaN && !operands.defined.every(Boolean)) return [];
      if (operation === "equal" || operation === "notEqual")
        return holds !== isTrueOfNaN ? [b, a] : areWhole ? [excluding(a, b), excluding(b, a)] : [];
      const gap = Number(areWhole && holds === (operation === "less"));
      return holds ? ordered(a, b, gap) : ordered(b, a, gap).reverse();
    }
    case "select": {
      if (areDisjoint(ranges[1], result)) return [[0, 0], undefined, result];
      const taken = areDisjoint(ranges[2], result) ? 1 : branchTaken(operands);
      return ranges.map((_, at) => (at === taken ? result : undefined));
    }
    case "lookup": {
      const fits = (entry: number, at: number): boolean =>
        at >= a[0] && at <= a[1] && entry >= result[0] && entry <= result[1];
      const first = numbers.findIndex(fits);
      return [first < 0 ? [1, 0] : [first, numbers.findLastIndex(fits)]];
    }
    default:
      return INCREASING[operation] ? inverted() : [];
  }
}

function ordered(smaller: Interval, larger: Interval, gap: number): Interval[] {
  return [
    [-Infinity, larger[1] - gap],
    [smaller[0] + gap, Infinity],
  ];
}

/** A range of whole numbers, less the other's single value if that is one of its ends. */
function excluding(range: Interval, [value, last]: Interval): Interval {
  if (value !== last) return range;
  return [range[0] + Number(range[0] === value), range[1] - Number(range[1] === value)];
}
