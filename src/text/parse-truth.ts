const TRUTH = /^\s*(?:(?:np|numpy)\.)?(?:(true)|false)_?\s*$/i;

/** True or false, as a value or as JSON, Python, NumPy, R and spreadsheets write it. */
export function parseTruth(written: unknown): boolean | undefined {
  if (typeof written === "boolean") return written;
  const match = typeof written === "string" ? TRUTH.exec(written) : null;
  return match ? match[1] !== undefined : undefined;
}
