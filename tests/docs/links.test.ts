import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, it } from "vitest";
import { temporaryFile } from "../support/temporary.js";

const PAGES = [
  "README.md",
  ...readdirSync("docs").flatMap((name) => (name.endsWith(".md") ? [`docs/${name}`] : [])),
];

function withoutCodeBlocks(path: string) {
  return readFileSync(path, "utf8").replace(/^ *```.*?^ *```/gms, "");
}

/** The anchors that GitHub gives a page's headings. */
function anchorsOf(path: string) {
  const slugs = [...withoutCodeBlocks(path).matchAll(/^#+ (.*)$/gm)].map(([, heading]) =>
    heading
      .replace(/\]\([^)]*\)/g, "")
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, "")
      .replaceAll(" ", "-"),
  );
  return slugs.map((slug, at) => {
    const earlier = slugs.slice(0, at).filter((other) => other === slug).length;
    return earlier === 0 ? slug : `${slug}-${earlier}`;
  });
}

function brokenLinks(page: string) {
  const prose = withoutCodeBlocks(page).replace(/`[^`]*`/g, "");
  const links = [...prose.matchAll(/\]\(([^)\s]+)|^\[[^\]]+\]: +(\S+)|\b(?:src|href)="([^"]+)"/gm)].map(
    ([, ...targets]) => targets.find(Boolean)!,
  );
  return links.filter((link) => {
    if (/^[a-z]+:/.test(link)) return false;
    const [file, anchor] = link.split("#").map(decodeURIComponent);
    const path = file ? join(dirname(page), file) : page;
    return !existsSync(path) || (anchor !== undefined && !anchorsOf(path).includes(anchor));
  });
}

it.each(PAGES)("every relative link and anchor in %s resolves", (page) => {
  expect(brokenLinks(page)).toEqual([]);
});

it("finds missing files and anchors, and passes over code and other sites", () => {
  const page = temporaryFile(
    "page.md",
    [
      "# The `solve` result's fields",
      "## Limits",
      "## Limits",
      "```sh\n# Comment\n[in a block](block.md)\n```",
      "[a](#the-solve-results-fields) [b](page.md#limits-1) `x[0](span.md)` [c](https://example.org/none)",
      '[`d`](#comment) ![e](absent.png) [f\ng](page.md#limits-2) <img src="absent.svg">',
      "[h]: absent.md",
    ].join("\n\n"),
  );
  expect(brokenLinks(page)).toEqual([
    "#comment",
    "absent.png",
    "page.md#limits-2",
    "absent.svg",
    "absent.md",
  ]);
});
