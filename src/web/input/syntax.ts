/** The help beside the editor. Together, the examples make one document, which a test solves. */
export const SYNTAX = [
  {
    words: "Variables are real unless you say integer, binary or permutation, or list their values.",
    example: `variables:
  - { name: x, size: 3, lower: 0, upper: 9 }
  - { name: n, type: integer, lower: 1, upper: 4 }
  - { name: metal, values: [steel, alloy] }`,
  },
  {
    words: "Data and named formulas are optional. Open a CSV file along with the document.",
    example: `parameters:
  load: [2, 1, 3]
  price: { steel: 1, alloy: 2.5 }
  limit: limits.csv
definitions:
  weight: n * sum(x**2)`,
  },
  {
    words:
      "Formulas are Python with NumPy, so indices start at 0. Write maximize to seek the largest value, and a list for several objectives.",
    example: "minimize: price[metal] * sqrt(weight)",
  },
  {
    words: "A constraint is a comparison, and one between vectors holds for each element.",
    example: `constraints:
  - load @ x == 14
  - 0.5 <= x[0] / n <= 4
  - x <= limit
  - x[i] >= 1 for i in range(2)`,
  },
];
