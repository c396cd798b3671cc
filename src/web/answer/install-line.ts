import type { Recipe } from "../../contract/types.js";

/** Where the server offers the Python package. The build fills it in. */
declare const WHEEL_ADDRESS: string;

const PACKAGE_IMPORT = /^import feasibly\b.*/m;

/** A program that needs our package cannot name this server's address, which only the browser knows for sure. */
export function forVisitor({ code }: Recipe): { code: string; installLine?: string } {
  if (!PACKAGE_IMPORT.test(code)) return { code };
  const installLine = `pip install "${location.origin}${WHEEL_ADDRESS}"`;
  return { code: code.replace(PACKAGE_IMPORT, () => `import feasibly  # ${installLine}`), installLine };
}
