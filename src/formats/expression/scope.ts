import { InputError } from "../../text/input-error.js";
import { suggestName } from "../../text/nearest-name.js";
import { quote } from "../../text/shorten.js";
import { isFunction } from "./functions/index.js";
import type { Lambda, Name } from "./syntax/tree.js";
import type { Index } from "./values/subscript.js";
import { NdArray, type Value } from "./values/value.js";

const CONSTANTS = new Map<string, Value>(
  Object.entries({
    pi: Math.PI,
    π: Math.PI,
    e: Math.E,
    tau: 2 * Math.PI,
    inf: Infinity,
    nan: NaN,
    True: true,
    False: false,
    None: null,
    newaxis: null,
  }),
);

/** Left out of the bare names, as an undeclared `tau` is far more often a stress than 2π. */
const ONLY_WITH_MODULE = "tau";

/** One of the document's own functions, with where it was defined. */
export interface DefinedFunction {
  lambda: Lambda;
  field: string;
  home: Scope;
}

/** A list that is still being defined, so that only its elements can be had. */
export interface UnfinishedList {
  /** Follows as many of the indices as pick a single part, or else one slice, and says how many that was. */
  read(indices: readonly Index[]): { value: Value; used: number };
}

/** The names in force: a comprehension's own, then the document's, then the constants. */
export class Scope {
  private readonly values = new Map<string, Value | undefined>();

  private functions?: Map<string, DefinedFunction>;
  private unfinished?: Map<string, UnfinishedList>;

  constructor(private readonly parent?: Scope) {}

  set(name: string, value: Value): void {
    this.values.set(name, value);
    this.unfinished?.delete(name);
  }

  setFunction(name: string, lambda: Lambda, field: string): void {
    (this.functions ??= new Map()).set(name, { lambda, field, home: this });
  }

  setUnfinished(name: string, list: UnfinishedList): void {
    (this.unfinished ??= new Map()).set(name, list);
  }

  findFunction(name: string): DefinedFunction | undefined {
    return this.functions?.get(name) ?? this.parent?.findFunction(name);
  }

  findUnfinished(name: string): UnfinishedList | undefined {
    if (this.values.get(name) !== undefined) return undefined;
    return this.unfinished?.get(name) ?? this.parent?.findUnfinished(name);
  }

  /** A copy, which keeps a loop's names as they are in this pass. */
  snapshot(): Scope {
    const copy = new Scope(this.parent);
    for (const [name, value] of this.values) copy.values.set(name, value);
    return copy;
  }

  /** Makes a name known to suggestions before it has its value. */
  announce(name: string): void {
    this.values.set(name, undefined);
  }

  find(name: string): Value | undefined {
    const value = this.values.get(name);
    return value === undefined ? this.parent?.find(name) : value;
  }

  resolve({ name, module, column }: Name): Value {
    const declared = module ? undefined : this.find(name);
    if (declared !== undefined) return declared;
    if (!module && this.findUnfinished(name))
      throw new InputError(
        `${name} is still being defined here, so take single elements, as in ${name}[t - 1]`,
        { column },
      );
    const constant = module || name !== ONLY_WITH_MODULE ? CONSTANTS.get(name) : undefined;
    const isDefinedFunction = !module && this.findFunction(name) !== undefined;
    if (constant !== undefined && !isDefinedFunction) return constant;
    if (isDefinedFunction || isFunction(name))
      throw new InputError(`${name} is a function; write ${name}(...)`, { column });
    throw new InputError(
      `unknown name ${quote(name)}${module ? suggestName(name, CONSTANTS.keys()) : this.suggest(name)}`,
      { column },
    );
  }

  private suggest(name: string): string {
    const stem = name.replace(/_?\d{1,9}$/, "");
    const vector = this.find(stem);
    if (vector instanceof NdArray)
      return `; the elements of ${stem} are ${stem}[0] to ${stem}[${vector.shape[0] - 1}]`;
    return suggestName(name, [...this.names(), "pi", "inf", "True", "False", "None"]);
  }

  private names(): string[] {
    return [...this.values.keys(), ...(this.parent?.names() ?? [])];
  }
}
