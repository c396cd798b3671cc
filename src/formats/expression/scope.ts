import { InputError } from "../../text/input-error.js";
import { suggestName } from "../../text/nearest-name.js";
import { quote } from "../../text/shorten.js";
import { isFunction } from "./functions/index.js";
import type { Name } from "./syntax/tree.js";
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

/** The names in force: a comprehension's own, then the document's, then the constants. */
export class Scope {
  private readonly values = new Map<string, Value | undefined>();

  constructor(private readonly parent?: Scope) {}

  set(name: string, value: Value): void {
    this.values.set(name, value);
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
    const constant = module || name !== ONLY_WITH_MODULE ? CONSTANTS.get(name) : undefined;
    if (constant !== undefined) return constant;
    if (isFunction(name)) throw new InputError(`${name} is a function; write ${name}(...)`, { column });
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
