import { InputError } from "../../text/input-error.js";
import { joinWords } from "../../text/wording.js";
import type { Evaluator } from "./evaluator.js";
import { bindInputs } from "./functions/signature.js";
import { Scope } from "./scope.js";
import type { Argument, Call, Expression, Lambda } from "./syntax/tree.js";
import { toArray } from "./values/arrays.js";
import { NdArray, type Value } from "./values/value.js";

/** An expression with the names in force for it. */
export interface ScopedExpression {
  expression: Expression;
  scope: Scope;
}

export interface FunctionBody extends ScopedExpression {
  field: string;
}

/** The body of the document's own function that a call names, with the arguments in place. */
export function enterFunction(
  evaluator: Evaluator,
  { callee, inputs }: Call,
  scope: Scope,
): FunctionBody | undefined {
  const found = callee.module ? undefined : scope.findFunction(callee.name);
  if (!found) return undefined;
  const { parameters, body } = found.lambda;
  evaluator.algebra.budget.spend(parameters.length);
  const inner = new Scope(found.home);
  bindArguments(callee.name, found.lambda, inputs).forEach((value, at) => {
    const { name, fallback } = parameters[at];
    inner.set(
      name,
      value ? evaluator.evaluate(value, scope) : evaluator.evaluate(fallback as Expression, found.home),
    );
  });
  return { expression: body, scope: inner, field: found.field };
}

/** A call's arguments in the order of the function's parameters, and undefined where one is left out. */
export function bindArguments(
  name: string,
  { parameters }: Lambda,
  inputs: readonly Argument[],
): (Expression | undefined)[] {
  const signature = {
    parameters: parameters.map((parameter) => parameter.name),
    required: parameters.findLastIndex(({ fallback }) => !fallback) + 1,
    positional: parameters.length,
  };
  return bindInputs(name, signature, inputs, 0).map(({ value }) => value);
}

/**
 * Looks through an objective or a constraint that is a function, pasted from code that handed it a point.
 * Any other expression comes back as it is. `variables` are the values of the declared variables, in order.
 */
export function applyToPoint(
  evaluator: Evaluator,
  expression: Expression,
  globals: Scope,
  variables: readonly Value[],
): ScopedExpression {
  const named =
    expression.kind === "name" && !expression.module ? globals.findFunction(expression.name) : undefined;
  const lambda = expression.kind === "lambda" ? expression : named?.lambda;
  if (!lambda) return { expression, scope: globals };
  const scope = new Scope(globals);
  for (const { name, fallback } of lambda.parameters)
    if (fallback) scope.set(name, evaluator.evaluate(fallback, globals));
  const open = lambda.parameters.filter(
    ({ name, fallback }) => !fallback && globals.find(name) === undefined,
  );
  if (open.length > 0) {
    const values = shareOut(
      evaluator,
      lambda,
      open.map(({ name }) => name),
      globals,
      variables,
    );
    open.forEach(({ name }, at) => scope.set(name, values[at]));
  }
  return { expression: lambda.body, scope };
}

/** Arguments that name nothing get the variables: one each, or else all of them as one vector. */
function shareOut(
  { algebra }: Evaluator,
  { parameters, column }: Lambda,
  open: readonly string[],
  globals: Scope,
  variables: readonly Value[],
): readonly Value[] {
  const namesVariable = parameters.some(
    ({ name, fallback }) => !fallback && variables.includes(globals.find(name) ?? null),
  );
  const scalars = variables.flatMap((variable) => toArray(algebra.budget, variable).items);
  algebra.budget.spend(scalars.length);
  if (!namesVariable) {
    if (open.length === variables.length) return variables;
    if (open.length === 1) return [new NdArray([scalars.length], scalars)];
    if (open.length === scalars.length) return scalars;
  }
  throw new InputError(
    `nothing says what this lambda's ${joinWords(open, 10)} should be; name its arguments after the variables and parameters`,
    { column },
  );
}
