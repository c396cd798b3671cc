import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { parseHTML } from "linkedom";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { renderManual } from "../../scripts/render-manual.js";
import { type Api, startApi } from "../support/api.js";
import { launch } from "../support/command.js";
import { describeWith } from "../support/requirements.js";
import { temporaryFolder } from "../support/temporary.js";

let api: Api;
beforeAll(async () => void (api = await startApi({ apiKey: "a visitor has none" })));
afterAll(() => api.close());

describe("the manual", () => {
  it("is reached from the page, whole, and none of its links is broken", async () => {
    const anchors = new Map<string, string[]>();
    const links = new Set(["/"]);
    for (const link of links) {
      const [path, anchor] = link.split("#");
      if (!anchors.has(path)) {
        const response = await fetch(api.url + path);
        expect(response.status, link).toBe(200);
        const text = await response.text();
        const { document } = parseHTML(response.headers.get("content-type")!.includes("html") ? text : "");
        anchors.set(
          path,
          [...document.querySelectorAll("[id]")].map(({ id }) => id),
        );
        for (const linking of document.querySelectorAll("a, img, link")) {
          const target = new URL(linking.getAttribute("href") ?? linking.getAttribute("src")!, response.url);
          if (target.origin === api.url) links.add(target.pathname + target.hash);
        }
      }
      // The page's own views are no anchors.
      if (anchor && path !== "/") expect(anchors.get(path), link).toContain(decodeURIComponent(anchor));
    }
    const pages = readdirSync("docs").filter((name) => name.endsWith(".md"));
    expect([...anchors.keys()]).toEqual(
      expect.arrayContaining(pages.map((name) => `/manual/${name.slice(0, -3)}`)),
    );
  });

  it("follows whatever pages there are, and takes along the files that they link to", () => {
    const [project, served] = [temporaryFolder(), temporaryFolder()];
    const files = {
      "README.md":
        "# Front\n\n[a](docs/new.md#part) [b](examples/a.yaml) [`c`](examples) [d](https://example.org/e.md)",
      "docs/new.md": "# The `<new>` page\n\n[back](../README.md) `$& {{title}}`",
      "examples/a.yaml": "name: a",
    };
    for (const [name, text] of Object.entries(files)) {
      mkdirSync(dirname(join(project, name)), { recursive: true });
      writeFileSync(join(project, name), text);
    }
    renderManual(project, "{{title}}|{{body}}", served);
    const read = (name: string) => readFileSync(join(served, name), "utf8");
    expect(read("manual.html")).toContain(
      '<a href="/manual/new#part">a</a> <a href="/manual/examples/a.yaml">b</a> <code>c</code> <a href="https://example.org/e.md">d</a>',
    );
    expect(read("manual/new.html")).toMatch(
      /^The &lt;new&gt; page\|.*<a href="\/manual">back<\/a> <code>\$&amp; \{\{title}}/s,
    );
    expect(read("manual/examples/a.yaml")).toBe("name: a");
  });
});

describeWith("numpy", "the Python package that the server offers", (python) => {
  it("is installed by pip from there alone, and brings its engine", async () => {
    const { url } = await fetch(`${api.url}/python`, { method: "HEAD" });
    const folder = temporaryFolder();
    const flags = "--isolated install --no-index --no-deps --no-compile --no-cache-dir --target".split(" ");
    const pip = await launch(python, ["-m", "pip", ...flags, folder, url], { no_proxy: "*" }).ended;
    expect(pip.code, pip.stderr).toBe(0);
    const program = `import importlib.metadata, feasibly
assert feasibly.__file__.startswith(${JSON.stringify(folder)})
assert importlib.metadata.requires("feasibly")[0].startswith("numpy")
print(feasibly.recommend("examples/spring.yaml", trial_budget=0).technique)`;
    const { stdout, stderr } = await launch(python, ["-c", program], { PYTHONPATH: folder }).ended;
    expect(stdout, stderr).toMatch(/^[\w-]+\n$/);
  });
});
