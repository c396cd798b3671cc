import { InputError, LimitError } from "../../text/input-error.js";
import type { ProblemLimits } from "../../problem/limits.js";

/** How many bytes an operator's code and any other whole number take. */
export interface BinaryWidths {
  operator: 2 | 4;
  integer: 4 | 8;
}

/** By the file's first letter, in either case, as in `jac0dim.c` of the AMPL solver library. */
const BINARY_ENCODINGS: Partial<Record<string, BinaryWidths>> = {
  b: { operator: 4, integer: 4 },
  z: { operator: 2, integer: 4 },
  h: { operator: 2, integer: 8 },
};

/** The ten lines of text that open every encoding. See Gay, "Writing .nl Files" (2005). */
export interface Header {
  name?: string;
  /** Absent for text. */
  binary?: BinaryWidths;
  isBigEndian: boolean;
  variables: number;
  constraints: number;
  objectives: number;
  logicalConstraints: number;
  /** How many linear terms the constraints and the objectives have in all. */
  linearTerms: number;
  isInteger(variable: number): boolean;
  /** Where the segments start, in bytes. */
  length: number;
}

export const HEADER_LINES = 10;
const LEAST_NUMBERS = [0, 3, 2, 2, 2, 2, 2, 2, 2, 0];
const LONGEST_HEADER = 8192;

export function readHeader(bytes: Uint8Array, limits: ProblemLimits): Header {
  const lines = Buffer.from(bytes.subarray(0, LONGEST_HEADER)).toString("latin1").split("\n");
  if (!/^[gbzh][\d\s]/i.test(`${lines[0]}\n`)) {
    throw new InputError(
      'this is not an AMPL .nl file, whose first line starts with "g", "b", "z" or "h" and a digit',
      { line: 1 },
    );
  }
  if (lines.length < HEADER_LINES)
    throw new InputError("the file ends within its header", { line: lines.length });
  const rows = LEAST_NUMBERS.map((least, index) =>
    index === 0 ? [] : readCounts(lines[index], least, index + 1),
  );
  const [variables, constraints, objectives, , , logicalConstraints = 0] = rows[1];
  const [, , linearComplements = 0, nonlinearComplements = 0] = rows[2];
  const [, functions, arithmetic] = rows[5];

  if (linearComplements + nonlinearComplements > 0) throw unsupported("complementarity constraints");
  if (functions > 0) throw unsupported("imported functions, which live in a library outside the file");
  if (variables === 0) throw new InputError("the model has no variables", { line: 2 });
  checkLimit(variables, limits.variables, "variables");
  checkLimit(constraints + logicalConstraints, limits.constraints, "constraints");
  return {
    name: /# problem (\S+)/.exec(lines[0])?.[1],
    binary: binaryWidths(bytes),
    isBigEndian: arithmetic === 2,
    variables,
    constraints,
    objectives,
    logicalConstraints,
    linearTerms: rows[7][0] + rows[7][1],
    isInteger: integerTest(variables, rows[4], rows[6]),
    length: lines.slice(0, HEADER_LINES).join("\n").length + 1,
  };
}

export function binaryWidths(file: Uint8Array): BinaryWidths | undefined {
  return BINARY_ENCODINGS[String.fromCharCode(file[0]).toLowerCase()];
}

export function unsupported(feature: string, remedy = ""): InputError {
  return new InputError(`the model has ${feature}; Feasibly cannot honour those${remedy}`);
}

function readCounts(text: string, least: number, line: number): number[] {
  const words = text.split("#")[0].split(/\s+/).filter(Boolean);
  if (words.length >= least && words.every((word) => /^\d{1,15}$/.test(word))) return words.map(Number);
  throw new InputError(`this line of the header must hold at least ${least} whole numbers`, { line });
}

export function checkLimit(count: number, limit: number, noun: string): void {
  if (count > limit)
    throw new LimitError(`the model has ${count} ${noun}, but the limit is ${limit}`, { line: 2 });
}

/**
 * Variables come in groups: nonlinear in both constraints and objectives, in constraints only, in objectives
 * only, and linear. The integer ones close each group.
 */
function integerTest(
  variables: number,
  nonlinear: number[],
  discrete: number[],
): (variable: number) => boolean {
  const [inConstraints, inObjectives, inBoth = 0] = nonlinear;
  const [binary, integer, ofBoth = 0, ofConstraints = 0, ofObjectives = 0] = discrete;
  const groups = [
    [inBoth, ofBoth],
    [inConstraints, ofConstraints],
    [Math.max(inConstraints, inObjectives), ofObjectives],
    [variables, binary + integer],
  ];
  return (variable) => groups.some(([end, count]) => variable < end && variable >= end - count);
}
