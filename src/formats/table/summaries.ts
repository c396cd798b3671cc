// Finds the rows, or the columns, that hold the sums or the means of the others.
import { isNumber, provenMark, readNumbers } from "./cell-numbers.js";
import { InputError } from "../../text/input-error.js";

/** A row or a column. */
export interface Line {
  label?: string;
  /** NaN where a cell holds no number. */
  numbers: readonly number[];
}

const SUMMARY_LABEL = new RegExp(
  "^[\\s*_(]*(?:(?:(?:grand|sub|row|column)[ _-]?)?(?:totals?|sums?)\\b.*|all|overall|mean|average|avg|median|min(?:imum)?|" +
    "max(?:imum)?|std|(?:ins)?gesamt\\w*|summe|mittelwert|durchschnitt|somme|moyenne|suma|media|promedio|totale|" +
    "totaal|soma|summa|razem|итого|всего|合計|合计|总计|平均|합계|[σ∑])?[\\s*_.:)]*$",
  "i",
);

/** How many lines at the ends may be summaries under labels that we do not know. */
const MOST_AT_ENDS = 3;
/**
 * Without a telling label, a line's numbers must be this unlikely in real data. Of random tables of 3 to 10 rows, this
 * takes at most 0.2% for summed, and finds 94% of sums with one column, and nearly all with more.
 */
const MOST_CHANCE = 0.01;
/** So many cells settle the matter, which keeps a large matrix quick to read. */
const MOST_COMPARED = 30;
/** A large number may be rounded to three significant digits. */
const COARSEST_ROUNDING = 0.005;
const NOISE = 1e-9;

/** Words such as `Total`, or nothing at all. A label only lowers the evidence that the numbers must give. */
export function isSummaryLabel(label?: string): boolean {
  return label !== undefined && SUMMARY_LABEL.test(label.slice(0, 100));
}

/** The positions of the summaries. If `areExpected`, one at an end needs no more evidence than a labelled one. */
export function findSummaries(lines: readonly Line[], areExpected = false): number[] {
  const labelled = [...lines.keys()].filter((at) => isSummaryLabel(lines[at].label));
  const last = lines.length - 1;

  function areSummaries(suspects: readonly number[], isTrusted: (at: number) => boolean): boolean {
    const apart = new Set(suspects);
    const body = lines.filter((_, at) => !apart.has(at));
    if (body.length === 0) return false;
    const isProven = (at: number): boolean => {
      const { matches, chance } = compare(lines[at], body);
      return isTrusted(at) ? matches > 0 : body.length > 1 && chance <= MOST_CHANCE;
    };
    // A label is enough for a line such as "Max" that stands beside a proven one.
    const [named, unnamed] = [true, false].map((wanted) =>
      suspects.filter((at) => isSummaryLabel(lines[at].label) === wanted),
    );
    return unnamed.length > 0
      ? unnamed.every(isProven)
      : [...named.slice(0, MOST_AT_ENDS), ...named.slice(-MOST_AT_ENDS)].some(isProven);
  }

  // Between "poor" and "good", "average" is a name like any other.
  const isLabelledEnd = (at: number): boolean =>
    labelled.includes(at) && (labelled.indexOf(at) === at || labelled.at(at - lines.length) === at);
  const suspects = [labelled, ...endsOf(lines.length)];
  return (
    suspects.find((set) => set.length > 0 && areSummaries(set, isLabelledEnd)) ??
    (areExpected ? [[last], [0]].find((set) => areSummaries(set, () => true)) : undefined) ??
    []
  );
}

/** Each way to take a few lines off the ends, the most first. */
function endsOf(length: number): number[][] {
  const ways: number[][] = [];
  for (let count = Math.min(MOST_AT_ENDS, length - 1); count > 0; count--)
    for (let head = 0; head <= count; head++)
      ways.push(Array.from({ length: count }, (_, at) => (at < head ? at : length - count + at)));
  return ways;
}

/** How many of a line's numbers are the sum or the mean of the body's, and roughly how likely that is by chance. */
function compare({ numbers }: Line, body: readonly Line[]): { matches: number; chance: number } {
  let [matches, misses, logChance] = [0, 0, 0];
  numbers.forEach((number, at) => {
    if (!Number.isFinite(number) || matches + misses === MOST_COMPARED) return;
    const terms = body.map((line) => line.numbers[at]).filter(Number.isFinite);
    // A constant is its own mean, which tells nothing.
    if (terms.every((term) => term === number)) return;
    const chance = chanceOfMatch(number, terms);
    if (chance === undefined) misses++;
    else [matches, logChance] = [matches + 1, logChance + Math.log(chance)];
  });
  // Any of the cells could have been the ones to miss.
  return { matches, chance: Math.exp(logChance + misses * Math.log(Math.max(1, matches + misses))) };
}

/** Undefined unless the number is the terms' sum or mean, as far as the rounding of either lets us tell. */
function chanceOfMatch(number: number, terms: readonly number[]): number | undefined {
  let [sum, lowest, highest] = [0, Infinity, -Infinity];
  for (const term of terms)
    [sum, lowest, highest] = [sum + term, Math.min(lowest, term), Math.max(highest, term)];
  const mean = sum / terms.length;
  const noise = NOISE * Math.max(Math.abs(number), -lowest, highest);
  const grid = terms.reduce((divisor, term) => commonDivisor(divisor, term, noise), 0);
  const termRounding = Math.min(1, lastPlace(grid)) / 2;
  const place = lastPlace(number);
  const rounding = Math.max(
    Math.min(1, place) / 2,
    Math.min(place / 2, COARSEST_ROUNDING * Math.abs(number)),
  );

  const [sumError, meanError] = [Math.abs(number - sum), Math.abs(number - mean)];
  const isSum = sumError <= noise + rounding + termRounding * Math.sqrt(terms.length);
  const isMean = meanError <= noise + rounding + termRounding / Math.sqrt(terms.length);
  if (!isSum && !isMean) return undefined;

  const error = Math.min(sumError, meanError) + noise;
  const width = commonDivisor(grid, number, noise) + 2 * error;
  const spread = highest - lowest + grid;
  // Real data seldom lies far outside the rest, and the more terms there are, the better we know their range.
  const outlying = Math.min(1, spread / meanError) ** Math.min(terms.length - 1, 5);
  const alike = terms.filter((term) => Math.abs(term - number) <= error).length / terms.length;
  return Math.min(1, Math.max(alike, (width / Math.max(spread, meanError)) * outlying));
}

/** Euclid's algorithm: 5, 10 and 15 are no more of a coincidence than 1, 2 and 3. */
function commonDivisor(first: number, second: number, noise: number): number {
  let [a, b] = [Math.abs(first), Math.abs(second)];
  while (b > noise) [a, b] = [b, Math.abs(a - b * Math.round(a / b))];
  return a;
}

/** The value of the last digit that is not 0: 0.01 for 1.25, and 100 for 2600. */
function lastPlace(number: number): number {
  const [digits, exponent] = Number(number.toPrecision(10)).toExponential().split("e");
  return 10 ** (Number(exponent) - (digits.split(".")[1]?.length ?? 0));
}

/** A column's numbers, with NaN for any other cell. Faults are left for whoever reads the column in earnest. */
export function looseNumbers(cells: readonly unknown[], mark = provenMark(cells.map(String))): number[] {
  try {
    const numerals = cells.map((cell) => (isNumber(cell) ? cell : NaN));
    return [...readNumbers(numerals, mark ?? "point", () => ({}))];
  } catch (error) {
    if (error instanceof InputError) return cells.map(() => NaN);
    throw error;
  }
}
