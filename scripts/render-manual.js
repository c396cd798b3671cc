// Renders README.md and whatever lies in docs/ as the pages under /manual.
import { cpSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { dirname, join, posix } from "node:path";
import { Marked, Renderer } from "marked";
import { gfmHeadingId } from "marked-gfm-heading-id";

const FRONT_PAGE = "README.md";
const ELSEWHERE = /^([a-z][a-z+.-]*:|[/#])/i;

const isPage = (file) => file.endsWith(".md");
/** Where a file of the project is served. */
const addressOf = (file) =>
  file === FRONT_PAGE ? "/manual" : `/manual/${file.replace(/^docs\//, "").replace(/\.md$/, "")}`;

/** Writes manual.html and the folder manual into `outdir`. Any other file of the `project` that a page links to goes along. */
export function renderManual(project, template, outdir) {
  const docs = readdirSync(join(project, "docs")).filter(isPage);
  const files = new Set([FRONT_PAGE, ...docs.map((name) => `docs/${name}`)]);
  const pages = [];
  // The set grows while it is walked.
  for (const file of files) {
    if (isPage(file)) pages.push(renderPage(project, file, (linked) => files.add(linked)));
    else cpSync(join(project, file), join(outdir, addressOf(file)));
  }
  const listed = [pages[0], ...pages.slice(1).sort((a, b) => sortKey(a).localeCompare(sortKey(b), "en"))];
  for (const page of pages) {
    const contents = listed.map(({ address, title }) => {
      const current = address === page.address ? ' aria-current="page"' : "";
      return `<li><a href="${encodeURI(address)}"${current}>${title}</a></li>`;
    });
    const parts = { ...page, contents: contents.join("\n") };
    const path = join(outdir, `${page.address}.html`);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(
      path,
      template.replace(/\{\{(\w+)\}\}/g, (_, name) => parts[name]),
    );
  }
}

/** The guide comes first. */
const sortKey = ({ title, address }) => (address.endsWith("guide") ? "" : title.replace(/^The /, ""));

function renderPage(project, file, onLink) {
  const marked = new Marked(gfmHeadingId(), {
    walkTokens(token) {
      if (!["link", "image"].includes(token.type) || ELSEWHERE.test(token.href)) return;
      const [, path, anchor] = /^([^#]*)(.*)$/.exec(token.href);
      const linked = posix.join(posix.dirname(file), decodeURIComponent(path));
      const isServable =
        !linked.startsWith("..") && statSync(join(project, linked), { throwIfNoEntry: false })?.isFile();
      // A folder has no page, so a link to one keeps only its words.
      if (!isServable) return void (token.type = "text");
      onLink(linked);
      token.href = addressOf(linked) + anchor;
    },
    renderer: { table: scrolling("table"), code: scrolling("code") },
  });
  const body = marked.parse(readFileSync(join(project, file), "utf8"));
  const title = /<h1[^>]*>(.*?)<\/h1>/s.exec(body)?.[1].replace(/<[^>]*>/g, "") ?? file;
  return { address: addressOf(file), title, body };
}

/** Lets a wide block scroll by itself, also by keyboard. */
function scrolling(kind) {
  return function (token) {
    return `<div class="scroller ${kind}" tabindex="0">${Renderer.prototype[kind].call(this, token)}</div>`;
  };
}
