import { distance } from "fastest-levenshtein";

const LONGEST_COMPARED = 100;

/** The candidate that `name` is most likely a slip for, if any is close enough. Earlier ones win ties. */
export function nearestName(name: string, candidates: Iterable<string>): string | undefined {
  if (name.length > LONGEST_COMPARED) return undefined;
  const written = name.toLowerCase();
  let nearest: string | undefined;
  let fewestEdits = Math.max(1, Math.floor(name.length / 3)) + 1;
  for (const candidate of candidates) {
    if (Math.abs(candidate.length - name.length) >= fewestEdits) continue;
    const edits = countEdits(written, candidate.toLowerCase());
    if (edits < fewestEdits) [nearest, fewestEdits] = [candidate, edits];
  }
  return nearest;
}

/** The end of an error message: `; did you mean "lower"?`, or `otherwise` when nothing is close. */
export function suggestName(name: string, candidates: Iterable<string>, otherwise = ""): string {
  const nearest = nearestName(name, candidates);
  return nearest === undefined ? otherwise : `; did you mean "${nearest}"?`;
}

function countEdits(a: string, b: string): number {
  const edits = distance(a, b);
  // Swapping two letters is one slip, though Levenshtein counts two.
  return edits === 2 && sortLetters(a) === sortLetters(b) ? 1 : edits;
}

function sortLetters(word: string): string {
  return [...word].sort().join("");
}
