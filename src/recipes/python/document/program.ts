import { HELPERS } from "../helpers.js";
import { INDENT, layOut, layOutWithin } from "../lay-out.js";
import { pythonString, STRING_LITERAL } from "../literals.js";
import { type Entry, entryText } from "./constraints.js";

/** A line of code: `lead` stays as it is, and the expression after it may be broken. */
export interface Line {
  lead: string;
  expression?: string;
  depth?: number;
}

/** Lines that give some identifiers their values. */
export interface Statement {
  defines: readonly string[];
  lines: readonly Line[];
}

export interface Results {
  objectives: readonly string[];
  constraints: readonly { name?: string; entries: readonly Entry[] }[];
  count: number;
  /** Whether an index could raise at a point beyond the bounds. */
  mayRaise: boolean;
}

const LONGEST_COMMENT = 80;

export function assignment(identifier: string, expression: string): Statement {
  return { defines: [identifier], lines: [{ lead: `${identifier} = `, expression }] };
}

function identifiersIn(lines: readonly Line[]): string[] {
  const text = lines.map(({ lead, expression }) => lead + (expression ?? "")).join("\n");
  return text.replace(STRING_LITERAL, "").match(/(?<![\w.])[A-Za-z_]\w*/g) ?? [];
}

/** Puts statements in their places, above `evaluate` or within it, and leaves out those that nothing uses. */
export class Program {
  private readonly statements: (Statement & { uses: string[]; isLocal: boolean })[] = [];
  private readonly locals: Set<string>;

  constructor(private readonly point: string) {
    this.locals = new Set([point]);
  }

  /** A statement runs once if it can. One that may warn runs within `evaluate`, where NumPy is silenced. */
  add(statement: Statement, mayWarn = false): void {
    const uses = identifiersIn(statement.lines);
    const isLocal = mayWarn || uses.some((identifier) => this.locals.has(identifier));
    if (isLocal) for (const identifier of statement.defines) this.locals.add(identifier);
    this.statements.push({ ...statement, uses, isLocal });
  }

  /** The source, unless it is longer than `longest`. */
  print(results: Results, longest: number): string | undefined {
    const entries = results.constraints.flatMap((constraint) => constraint.entries);
    const roots = [...results.objectives, ...entries.map(({ text }) => text)].map((lead) => ({ lead }));
    const used = new Set(identifiersIn(roots));
    const kept = this.statements
      .toReversed()
      .filter(({ defines, uses }) => {
        if (!defines.some((identifier) => used.has(identifier))) return false;
        for (const identifier of uses) used.add(identifier);
        return true;
      })
      .reverse();
    const lines: Line[] = [...roots, ...kept.flatMap((statement) => statement.lines)];
    if (
      lines.reduce((length, line) => length + line.lead.length + (line.expression?.length ?? 0), 0) > longest
    )
      return undefined;
    const blocks = [
      ...Object.entries(HELPERS).flatMap(([name, source]) => (used.has(name) ? source : [])),
      printStatements(
        kept.filter(({ isLocal }) => !isLocal),
        "",
      ),
      this.printEvaluate(
        kept.filter(({ isLocal }) => isLocal),
        results,
      ),
    ];
    const source = blocks.filter(Boolean).join("\n\n\n");
    return source.length <= longest ? source : undefined;
  }

  private printEvaluate(
    statements: readonly Statement[],
    { objectives, constraints, count, mayRaise }: Results,
  ): string {
    const indent = INDENT.repeat(mayRaise ? 2 : 1);
    const bodies = constraints.flatMap(({ name, entries }) => [
      ...(name === undefined || entries.length === 0 ? [] : [`${indent}${INDENT}# ${comment(name)}`]),
      ...entries.flatMap((entry) => layOutWithin(`${entryText(entry)},`, indent + INDENT)),
    ]);
    const areScalars = constraints.every(({ entries }) => entries.every(({ isScalar }) => isScalar));
    const [name, value, result, failed] =
      objectives.length > 1
        ? [
            "objectives",
            `[${objectives.join(", ")}]`,
            "np.array(objectives, dtype=float)",
            `np.full(${objectives.length}, np.nan)`,
          ]
        : ["objective", objectives[0], "float(objective)", "np.nan"];
    const body = [
      printStatements(statements, indent),
      layOut(`${name} = `, value, indent),
      bodies.length === 0
        ? `${indent}constraints = []`
        : [`${indent}constraints = [`, ...bodies, `${indent}]`].join("\n"),
    ].filter(Boolean);
    const guard = [
      "    except (LookupError, OverflowError, ValueError):  # The point is beyond the variables' bounds.",
      `        return ${failed}, np.full(${count}, np.nan)`,
    ];
    const joined = areScalars ? "np.array(constraints, dtype=float)" : "np.hstack(constraints).astype(float)";
    return [
      '@np.errstate(all="ignore")',
      `def evaluate(${this.point}):`,
      `    """The ${name} and the constraints' bodies at a point. NaN is undefined."""`,
      `    ${this.point} = np.asarray(${this.point}, dtype=float)`,
      ...(mayRaise ? ["    try:", ...body, ...guard] : body),
      `    return ${result}, ${joined}`,
    ].join("\n");
  }
}

/** Functions stand apart, by two blank lines at the top level and by one within `evaluate`. */
function printStatements(statements: readonly Statement[], indent: string): string {
  const gap = indent === "" ? "\n\n" : "\n";
  const text = statements
    .flatMap(({ lines }) => lines)
    .map(({ lead, expression, depth = 0 }) => {
      const margin = indent + INDENT.repeat(depth);
      const line = expression === undefined ? margin + lead : layOut(lead, expression, margin);
      return lead.startsWith("def ") ? gap + line : lead === "return " ? line + gap : line;
    })
    .join("\n")
    .replace(/\n{3,}/g, `\n${gap}`);
  return indent === "" ? text.trim() : text;
}

/** A name that is more than words is escaped, so that it can neither end the comment nor instruct a linter. */
function comment(name: string): string {
  const start = name.slice(0, LONGEST_COMMENT);
  return /^(?!noqa)\w+(?:[ -]\w+)*$/i.test(start) ? start : pythonString(start).slice(0, LONGEST_COMMENT);
}
