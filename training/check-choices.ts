import { InputError } from "../src/text/input-error.js";
import { suggestName } from "../src/text/nearest-name.js";
import { joinWords } from "../src/text/wording.js";

/** The words without repeats, once each is found among the known ones. */
export function checkChoices<Word extends string>(
  noun: string,
  words: readonly string[],
  known: readonly Word[],
): Word[] {
  return [...new Set(words)].map((word) => {
    const choice = known.find((candidate) => candidate === word);
    if (choice !== undefined) return choice;
    throw new InputError(
      `unknown ${noun} "${word}"${suggestName(word, known, `; choose from ${joinWords(known)}`)}`,
    );
  });
}
