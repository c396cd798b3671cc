import { findFunction, findMethod } from "../../../formats/expression/functions/index.js";
import { MATH, productOfItems as ourProduct, PYTHON } from "../../../formats/expression/functions/python.js";
import { bindInputs, type Builtin } from "../../../formats/expression/functions/signature.js";
import type { Argument, Call, Expression } from "../../../formats/expression/syntax/tree.js";
import { ATOM, atom, within } from "../precedence.js";
import { asArray, asInteger, type Code, type Typed } from "./code.js";
import { type Facts, Form, insist, is, mayBe } from "./facts.js";
import { type NumpyCall, printNumpyCall } from "./numpy-functions.js";
import {
  DICTIONARY_PRINTERS,
  type FunctionPrinter,
  MATH_PRINTERS,
  printCast,
  productOfItems,
  PYTHON_PRINTERS,
} from "./python-functions.js";

type Print = (expression: Expression) => Code;

/** A call of one of the functions that every document has. */
export function printBuiltinCall({ callee, inputs }: Call, result: Facts, print: Print): Typed {
  const { name } = callee;
  const builtin = findFunction(
    callee,
    inputs.some(({ keyword }) => keyword === "axis" || keyword === "keepdims"),
  );
  const pythons = findPythonPrinter(name, builtin);
  if (!pythons) return printNumpy(name, builtin, inputs, [], result, print);
  const codes = bindInputs(name, builtin, inputs, 0).map(({ value }) => {
    const code = value && print(value);
    insist(
      !code || is(code.facts, Form.none) || !mayBe(code.facts, Form.none),
      "an argument that is at times None",
    );
    return code && !is(code.facts, Form.none) ? code : undefined;
  });
  const [first, ...rest] = codes;
  insist(first && (name !== "range" || rest[0] || !rest[1]), "a first argument that is None");
  return pythons([first, ...rest], result);
}

function findPythonPrinter(name: string, builtin: Builtin): FunctionPrinter | undefined {
  if (builtin === ourProduct) return productOfItems;
  if (builtin === PYTHON[name]) return PYTHON_PRINTERS[name];
  return builtin === MATH[name] ? MATH_PRINTERS[name] : undefined;
}

export function printMethodCall(
  receiver: Code,
  name: string,
  inputs: readonly Argument[],
  result: Facts,
  print: Print,
): Typed {
  if (Object.hasOwn(DICTIONARY_PRINTERS, name)) return DICTIONARY_PRINTERS[name]([receiver], result);
  if (name !== "reshape") return printNumpy(name, findMethod(name), inputs, [receiver], result, print);
  insist(is(receiver.facts, ~Form.scalar) && is(result, Form.array), "an array with no axes");
  const array = asArray(receiver);
  const lengths = inputs.map(({ value }) => asInteger(print(value)).text);
  return { ...atom(`${within(array, ATOM)}.reshape(${lengths.join(", ")})`), types: array.types };
}

function printNumpy(
  name: string,
  builtin: Builtin,
  given: readonly Argument[],
  receivers: readonly Code[],
  result: Facts,
  print: Print,
): Typed {
  const inputs: NumpyCall["inputs"] = receivers.map((code) => ({ parameter: "a", isRequired: true, code }));
  let dtype: unknown;
  bindInputs(name, builtin, given, receivers.length).forEach(
    ({ parameter = builtin.parameters[0], value }, at) => {
      // Every kind of sort gives the same values, and ours is stable.
      if (!value || parameter === "kind") return;
      if (parameter === "dtype") {
        dtype = value.kind === "name" ? value.name : print(value).facts.only;
        insist(typeof dtype === "string", "a type that is not a name");
        return;
      }
      const [code, isRequired] = [print(value), at + receivers.length < builtin.required];
      const isNone = is(code.facts, Form.none);
      insist(isNone || !mayBe(code.facts, Form.none), "an argument that is at times None");
      if (isRequired || !isNone || builtin.defaults?.[parameter] !== undefined)
        inputs.push({ parameter, isRequired, code });
    },
  );
  const parameters = inputs.map(({ parameter }) => parameter);
  insist(parameters.includes("stop") || !parameters.includes("step"), "a step without a stop");
  if (typeof dtype !== "string") return printNumpyCall({ name, inputs, result });
  if (name === "astype" || name.endsWith("array")) return printCast(inputs[0].code, dtype, result);
  return printCast({ ...printNumpyCall({ name, inputs, result }), facts: result }, dtype, result);
}
