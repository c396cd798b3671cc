// Without --json the command chooses among all techniques. With it, the API's default stands, as it was released.
import { PAPER_TECHNIQUE_IDS } from "../search/techniques/index.js";
import { decodeText } from "../text/decode-text.js";
import type { Upload } from "../usecases/input/upload.js";

const TECHNIQUES_KEY = /(?:^|[{,])[ \t]*["']?techniques["']?\s*:/im;

export function withDefaultTechniques(upload: Upload, json?: boolean): Upload {
  return { ...upload, defaults: json ? {} : { techniques: "all" } };
}

/** Says so on standard error if `used` are the paper's six only because of --json. */
export function warnIfNarrowed({ format, bytes, options }: Upload, used: readonly string[]): void {
  const isNarrow =
    used.length === PAPER_TECHNIQUE_IDS.length && PAPER_TECHNIQUE_IDS.every((id) => used.includes(id));
  if (!isNarrow || options.techniques !== undefined) return;
  if ((format === "json" || format === "yaml") && TECHNIQUES_KEY.test(decodeText(bytes))) return;
  console.error(
    "feasibly: --json keeps to the paper's six techniques, none of which repairs, so a run may do far worse or never end feasible. " +
      "Add --techniques all for the same choice as without --json, or --techniques paper to keep this one without this message.",
  );
}
