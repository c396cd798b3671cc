// Doubles without loss, after Burtscher and Ratanaworabhan's FPC: only the bytes that differ from a guess are kept.

/** For each number, how many leading bytes it shares with its guess; and the bytes that follow those. */
export interface NumberColumn {
  shared: Uint8Array;
  rest: Uint8Array;
}

const WIDTH = 8;
/** In place of a count: the number is 0, as a feasible run's violation is. */
const ZERO = WIDTH + 1;

/** Each number is guessed to be that at its place in `guesses`, or without those the one before it. */
export function encodeColumn(values: readonly number[], guesses?: readonly number[]): NumberColumn {
  const shared = new Uint8Array(values.length);
  const rest = Buffer.alloc(WIDTH * values.length);
  const [actual, guess] = [Buffer.alloc(WIDTH), Buffer.alloc(WIDTH)];
  let length = 0;
  values.forEach((value, index) => {
    actual.writeDoubleBE(value);
    guess.writeDoubleBE(guessAt(index, values, guesses));
    let count = 0;
    while (count < WIDTH && actual[count] === guess[count]) count++;
    shared[index] = count < WIDTH && Object.is(value, 0) ? ZERO : count;
    for (let byte = shared[index]; byte < WIDTH; byte++) rest[length++] = actual[byte];
  });
  return { shared, rest: rest.subarray(0, length) };
}

export function decodeColumn({ shared, rest }: NumberColumn, guesses?: readonly number[]): number[] {
  const values: number[] = [];
  const bytes = new DataView(new ArrayBuffer(WIDTH));
  let position = 0;
  shared.forEach((count, index) => {
    bytes.setFloat64(0, count === ZERO ? 0 : guessAt(index, values, guesses));
    for (let byte = count; byte < WIDTH; byte++) bytes.setUint8(byte, rest[position++]);
    values.push(bytes.getFloat64(0));
  });
  return values;
}

function guessAt(index: number, values: readonly number[], guesses?: readonly number[]): number {
  if (guesses) return guesses[index];
  return index === 0 ? 0 : values[index - 1];
}
