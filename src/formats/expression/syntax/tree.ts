// The syntax tree. Runs of operators and of suffixes are lists, so its depth is that of the brackets.

/** `·` is `*`, kept apart because papers also use it for the dot product. */
export type ArithmeticOperator = "+" | "-" | "*" | "·" | "/" | "//" | "%" | "@" | "**" | "&" | "|";
export type ComparisonOperator = "<" | "<=" | ">" | ">=" | "==" | "!=" | "in" | "not in";
export type UnaryOperator = "+" | "-" | "~" | "not";
export type ModuleName = "numpy" | "math";

export interface Located {
  /** Counted from 1 in the user's text. */
  column: number;
}

export interface Link<Operator> extends Located {
  operator: Operator;
  operand: Expression;
}

/** A name such as `x`, `np.pi` or `np.linalg.norm`, the last being `linalg.norm` in `numpy`. */
export interface Name extends Located {
  kind: "name";
  name: string;
  module?: ModuleName;
}

export interface Arithmetic extends Located {
  kind: "arithmetic";
  first: Expression;
  /** All of one precedence. */
  links: Link<ArithmeticOperator>[];
}

export interface Comparison extends Located {
  kind: "comparison";
  first: Expression;
  links: Link<ComparisonOperator>[];
}

export interface Logical extends Located {
  kind: "logical";
  first: Expression;
  links: Link<"and" | "or">[];
}

export interface Conditional extends Located {
  kind: "conditional";
  condition: Expression;
  ifTrue: Expression;
  ifFalse: Expression;
}

/** What a `for` binds: a name, or several to unpack into. */
export type Target = string | Target[];

export interface Loop extends Located {
  target: Target;
  iterable: Expression;
  filters: Expression[];
}

export interface Comprehension extends Located {
  kind: "comprehension";
  type: "list" | "generator";
  element: Expression;
  loops: Loop[];
}

export interface Argument extends Located {
  keyword?: string;
  value: Expression;
}

export interface Call extends Located {
  kind: "call";
  callee: Name;
  inputs: Argument[];
}

export interface SliceSyntax {
  kind: "slice";
  /** Start, stop and step. */
  parts: (Expression | undefined)[];
}

export type Suffix = Located &
  (
    | { kind: "subscript"; indices: (Expression | SliceSyntax)[] }
    | { kind: "attribute"; name: string }
    | { kind: "method"; name: string; inputs: Argument[] }
  );

export interface Postfix extends Located {
  kind: "postfix";
  target: Expression;
  suffixes: Suffix[];
}

export interface Lambda extends Located {
  kind: "lambda";
  parameters: { name: string; fallback?: Expression }[];
  body: Expression;
}

export type Expression =
  | (Located & { kind: "literal"; value: number | string })
  | (Located & { kind: "unary"; operator: UnaryOperator; operand: Expression })
  | (Located & { kind: "sequence"; type: "list" | "tuple"; items: Expression[] })
  | Name
  | Arithmetic
  | Comparison
  | Logical
  | Conditional
  | Comprehension
  | Call
  | Lambda
  | Postfix;

/** A named expression, and the field of the document that holds it. */
export interface Definition {
  name: string;
  field: string;
  expression: Expression;
}
