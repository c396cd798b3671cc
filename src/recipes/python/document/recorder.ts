import type { Formulation } from "../../../problem/formulation.js";
import type { NodeId } from "../../../problem/graph/graph.js";
import type { ListPlace, Observer } from "../../../formats/expression/observer.js";
import type { Definition, Expression, Located } from "../../../formats/expression/syntax/tree.js";
import {
  Category,
  Dictionary,
  isConstant,
  isTruth,
  LabelledArray,
  NdArray,
  type Sequence,
  Term,
  type Value,
} from "../../../formats/expression/values/value.js";
import { Content, type Facts, Form, insist, mergeFacts, NO_FACTS } from "./facts.js";
import { type Range, rangeFinder } from "./ranges.js";

const SCALAR: Facts = { ...NO_FACTS, forms: Form.scalar, shape: [], axes: 0 };

/** Learns the types in a document from our own evaluator, so that no second set of rules has to infer them. */
export class Recorder implements Observer {
  /** Whether some constant is infinite or NaN, which NumPy may warn of as it works it out. */
  sawUndefinedConstant = false;
  private readonly facts = new Map<Located, Facts>();
  private readonly latest = new Map<Located, Value>();
  private readonly described = new WeakMap<object, Facts>();
  private readonly expanded = new Set<Expression>();
  private readonly leads = new Map<Expression, Map<Definition, number>>();
  private readonly unseen: (() => void)[] = [];
  private readonly rangeOf: (node: NodeId) => Range;

  constructor(space: Pick<Formulation, "graph" | "variables">) {
    this.rangeOf = rangeFinder(space);
  }

  noteValue(part: Located, value: Value): void {
    if (this.latest.get(part) === value) return;
    this.latest.set(part, value);
    const [known, found] = [this.facts.get(part), this.describe(value)];
    this.facts.set(part, known ? mergeFacts(known, found) : found);
  }

  noteExpansion(expression: Expression): void {
    this.expanded.add(expression);
  }

  noteReads(reader: ListPlace, read: readonly ListPlace[]): void {
    const leads = this.leads.get(reader.formula) ?? new Map<Definition, number>();
    for (const { definition, position } of read)
      leads.set(definition, Math.max(leads.get(definition) ?? -Infinity, position - reader.position));
    this.leads.set(reader.formula, leads);
  }

  noteUnseen(show: () => void): void {
    this.unseen.push(show);
  }

  /** Sees what reading did not show. It may throw an InputError, as reading may. */
  complete(): void {
    for (const show of this.unseen.splice(0)) show();
  }

  /** False of a branch that is never taken and the body of a loop that never runs, which need not even make sense. */
  wasEvaluated(part: Located): boolean {
    return this.facts.has(part);
  }

  wasExpanded(expression: Expression): boolean {
    return this.expanded.has(expression);
  }

  factsOf(part: Located): Facts {
    const facts = this.facts.get(part);
    insist(facts, "an expression that was never evaluated");
    return facts;
  }

  /** For each list that an element of a recurrence reads, how far beyond its own position it ever does. */
  leadsOf(element: Expression): ReadonlyMap<Definition, number> {
    return this.leads.get(element) ?? new Map();
  }

  describe(value: Value): Facts {
    if (value === null) return { ...NO_FACTS, forms: Form.none };
    if (typeof value === "string")
      return { ...SCALAR, contents: Content.text | Content.constant, texts: new Set([value]), only: value };
    if (isConstant(value) || value instanceof Term) return this.describeNumber(value);
    let facts = this.described.get(value);
    if (facts) return facts;
    if (value instanceof Category) {
      const { values } = value;
      facts = {
        ...SCALAR,
        contents: Content.text | Content.varying,
        texts: new Set(values),
        category: values,
      };
    } else facts = this.describeContainer(value);
    this.described.set(value, facts);
    return facts;
  }

  private describeNumber(value: number | boolean | Term): Facts {
    const { interval, isDefined } =
      value instanceof Term
        ? this.rangeOf(value.node)
        : { interval: [Number(value), Number(value)], isDefined: Number.isFinite(Number(value)) };
    if (!isDefined && isConstant(value)) this.sawUndefinedConstant = true;
    const contents =
      (isTruth(value) ? Content.truth : Content.number) |
      (isConstant(value) ? Content.constant : Content.varying) |
      (isDefined ? 0 : Content.undefined);
    return { ...SCALAR, contents, lowest: interval[0], highest: interval[1], only: value };
  }

  private describeContainer(value: NdArray | Sequence): Facts {
    const items: readonly Value[] = value instanceof Dictionary ? [...value.entries.values()] : value.items;
    let all = items.length > 0 ? this.describe(items[0]) : SCALAR;
    for (let at = 1; at < items.length; at++) all = mergeFacts(all, this.describe(items[at]));
    if (value instanceof NdArray) {
      const { shape } = value;
      const labels = value instanceof LabelledArray ? value.labels : undefined;
      return {
        ...all,
        forms: Form.array,
        shortest: Math.min(...shape),
        shape,
        axes: shape.length,
        labels,
        only: value,
      };
    }
    return {
      ...all,
      forms: Form[value.type],
      inner: all.forms | all.inner,
      shortest: Math.min(items.length, all.shortest),
      shape: all.shape && [items.length, ...all.shape],
      axes: all.axes === null ? null : all.axes + 1,
      labels: undefined,
      only: value,
    };
  }
}
