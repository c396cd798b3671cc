import type { Graph, NodeId } from "../../problem/graph/graph.js";
import { quote } from "../../text/shorten.js";
import { readExpression } from "./expression.js";
import { type Header, unsupported } from "./header.js";
import type { Scanner } from "./scanners.js";

export interface Range {
  lower: number;
  upper: number;
}

/** A sparse vector, by index. */
export type Entries = Map<number, number>;

/** What the segments say, by the file's own numbering. */
export interface Segments {
  constraints: Map<number, NodeId>;
  constraintTerms: Map<number, Entries>;
  logicalConstraints: Map<number, NodeId>;
  objectives: Map<number, { root: NodeId; maximize: boolean }>;
  objectiveTerms: Map<number, Entries>;
  ranges: Range[];
  bounds: Range[];
  suffixes: Map<string, Entries>;
}

const REAL_SUFFIX = 4;

export function readSegments(scanner: Scanner, header: Header, graph: Graph): Segments {
  const segments: Segments = {
    constraints: new Map(),
    constraintTerms: new Map(),
    logicalConstraints: new Map(),
    objectives: new Map(),
    objectiveTerms: new Map(),
    ranges: [],
    bounds: [],
    suffixes: new Map(),
  };
  const definedVariables = new Map<number, NodeId>();

  function index(count: number, noun: string): number {
    const value = scanner.integer();
    if (value >= 0 && value < count) return value;
    throw scanner.fault(`there is no ${noun} ${value}; the header declares ${count}, counted from 0`);
  }

  function variable(): NodeId {
    const number = scanner.integer();
    const node =
      number >= 0 && number < header.variables ? graph.variable(number) : definedVariables.get(number);
    if (node === undefined)
      throw scanner.fault(`the variable v${number} is neither declared nor defined before this`);
    return node;
  }

  function repeat<Item>(count: number, read: () => Item): Item[] {
    // The count is not trusted with an allocation; a false one runs into the end of the file.
    const items: Item[] = [];
    while (items.length < count) items.push(read());
    return items;
  }

  function put<Value>(map: Map<number, Value>, key: number, read: () => Value): void {
    if (map.has(key)) throw scanner.fault(`this segment, number ${key}, is given twice`);
    map.set(key, read());
  }

  const expression = (): NodeId => readExpression(scanner, graph, variable);
  const entries = (size: number, noun: string): Entries =>
    new Map(repeat(scanner.integer(), () => [index(size, noun), scanner.real()]));
  const terms = (): Entries => entries(header.variables, "variable");
  const columnCounts = (): number[] => repeat(scanner.integer(), () => scanner.integer());

  const readers: Partial<Record<string, () => unknown>> = {
    C: () => put(segments.constraints, index(header.constraints, "constraint"), expression),
    J: () => put(segments.constraintTerms, index(header.constraints, "constraint"), terms),
    L: () =>
      put(segments.logicalConstraints, index(header.logicalConstraints, "logical constraint"), expression),
    O: () =>
      put(segments.objectives, index(header.objectives, "objective"), () => ({
        maximize: scanner.integer() !== 0,
        root: expression(),
      })),
    G: () => put(segments.objectiveTerms, index(header.objectives, "objective"), terms),
    V: () =>
      put(definedVariables, scanner.integer(), () => {
        const [count] = [scanner.integer(), scanner.integer()];
        const linear = repeat(count, () => graph.scale(variable(), scanner.real()));
        return graph.sum([expression(), ...linear]);
      }),
    r: () => (segments.ranges = repeat(header.constraints, () => readRange(scanner))),
    b: () => (segments.bounds = repeat(header.variables, () => readRange(scanner))),
    S() {
      const [kind, count, name] = [scanner.integer(), scanner.integer(), scanner.word()];
      const values = repeat(count, (): [number, number] => [
        scanner.integer(),
        kind & REAL_SUFFIX ? scanner.real() : scanner.integer(),
      ]);
      segments.suffixes.set(name, new Map(values));
    },
    // Starting values and the Jacobian's column counts serve gradient solvers, and do not change the problem.
    x: terms,
    d: () => entries(header.constraints, "constraint"),
    k: columnCounts,
    K: columnCounts,
  };

  while (!scanner.isAtEnd()) {
    const letter = scanner.letter();
    if (letter === "F") throw unsupported("imported functions");
    const read = readers[letter];
    if (!read) throw scanner.fault(`expected the start of a segment, but found ${quote(letter)}`);
    read();
  }
  return segments;
}

function readRange(scanner: Scanner): Range {
  const kind = scanner.letter();
  switch (kind) {
    case "0":
      return { lower: scanner.real(), upper: scanner.real() };
    case "1":
      return { lower: -Infinity, upper: scanner.real() };
    case "2":
      return { lower: scanner.real(), upper: Infinity };
    case "3":
      return { lower: -Infinity, upper: Infinity };
    case "4": {
      const value = scanner.real();
      return { lower: value, upper: value };
    }
    case "5":
      throw unsupported("complementarity constraints");
    default:
      throw scanner.fault(`expected a kind of bound from 0 to 5, but found ${quote(kind)}`);
  }
}
