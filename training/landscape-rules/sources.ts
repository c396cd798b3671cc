import { packagePath } from "../../src/paths.js";
import type { Rules } from "../../src/search/techniques/landscape-aware/rules.js";

const NOTICE = "Written by `npm run learn:landscape-rules`. Do not edit.";

export interface Source {
  path: string;
  text: string;
}

/** The rules as a module of each language. */
export function sourcesOf(rules: Rules): { typescript: Source; python: Source } {
  return {
    typescript: {
      path: packagePath("src", "search", "techniques", "landscape-aware", "learnt-rules.ts"),
      text: `// ${NOTICE}
import type { Rules } from "./rules.js";

export const LEARNT_RULES: Rules = ${JSON.stringify(rules, null, 2)};
`,
    },
    python: {
      path: packagePath("clients", "python", "src", "feasibly", "rules", "learnt_rules.py"),
      text: `"""${NOTICE}"""

LEARNT_RULES = ${JSON.stringify(rules, null, 4)}
`,
    },
  };
}
