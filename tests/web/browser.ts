import { readFile } from "node:fs/promises";
import axe from "axe-core";
import { type Browser, type BrowserContextOptions, chromium, type Locator, type Page } from "playwright-core";
import { afterAll, beforeAll, expect, onTestFinished } from "vitest";

const QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync"];
/** Generous, since the machine may be busy. Nothing waits this long unless it fails. */
const PATIENCE = 120_000;
/** Chromium logs these for answers that the page expects and handles. */
const REFUSAL = /^Failed to load resource: .* status of 40[01] /;

/** Gives a suite one browser. Any test fails whose page logs an error, breaks the policy or calls another origin. */
export function useBrowser(executablePath: string) {
  let browser: Browser;
  beforeAll(async () => void (browser = await chromium.launch({ executablePath, args: QUIET })));
  afterAll(() => browser.close());

  return async (url: string, options: BrowserContextOptions = {}) => {
    const page = await browser.newPage({
      viewport: { width: 1280, height: 900 },
      permissions: ["clipboard-read", "clipboard-write"],
      ...options,
    });
    page.setDefaultTimeout(PATIENCE);
    const faults: string[] = [];
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("dialog", (dialog) => faults.push(`dialog: ${dialog.message()}`));
    page.on("console", (message) => {
      if (["error", "warning"].includes(message.type()) && !REFUSAL.test(message.text()))
        faults.push(message.text());
    });
    page.on("request", (request) => {
      if (new URL(request.url()).origin !== new URL(url).origin) faults.push(request.url());
    });
    await page.addInitScript(() => {
      addEventListener("error", ({ message }) => console.error(message));
      addEventListener("securitypolicyviolation", ({ violatedDirective }) =>
        console.error(violatedDirective),
      );
    });
    onTestFinished(async () => {
      await page.close();
      expect(faults).toEqual([]);
    });
    await page.goto(url);
    return page;
  };
}

export const region = (page: Page, name: string) => page.locator(`section[aria-label="${name}"]`);

export const press = (within: Page | Locator, name: string) =>
  within.getByRole("button", { name, exact: true }).click();

/** Opens a folded section. */
export async function opened(page: Page, name: string) {
  await region(page, name).locator("summary").first().click();
  return region(page, name);
}

export const budgetField = (page: Page) => page.getByLabel("How many evaluations can you afford?");

export const editor = (page: Page) => page.locator(".cm-content");

export async function type(page: Page, text: string) {
  await editor(page).focus();
  await page.keyboard.press("ControlOrMeta+a");
  await page.keyboard.insertText(text);
}

/** Types at the focus, with a tab character standing for the Tab key. */
export async function keys(page: Page, text: string) {
  for (const character of text) await page.keyboard.press(character === "\t" ? "Tab" : character);
}

/** Presses Recommend and, once the page shows it, gives the API's answer. */
export async function recommend(page: Page) {
  const answered = page.waitForResponse(/v1\/recommend/);
  await press(page, "Recommend");
  const answer = await (await answered).json();
  await page.locator("#answer[aria-busy=false]").waitFor();
  return answer;
}

export async function drop(page: Page, files: Record<string, string | Buffer>) {
  const entries = Object.entries(files).map(([name, content]) => ({
    name,
    bytes: [...Buffer.from(content)],
  }));
  const dataTransfer = await page.evaluateHandle((entries) => {
    const transfer = new DataTransfer();
    for (const { name, bytes } of entries) transfer.items.add(new File([new Uint8Array(bytes)], name));
    return transfer;
  }, entries);
  await editor(page).dispatchEvent("drop", { dataTransfer });
}

export async function copied(page: Page, what: string) {
  await press(page, `Copy ${what}`);
  return page.evaluate(() => navigator.clipboard.readText());
}

/** Opens every disclosure, and waits for the plots within. */
export async function unfold(page: Page) {
  await page.evaluate(() => document.querySelectorAll("details").forEach((details) => (details.open = true)));
  await page.locator(".plot:empty:visible").first().waitFor({ state: "detached" });
}

export async function downloaded(page: Page, label: string) {
  const [download] = await Promise.all([page.waitForEvent("download"), press(page, label)]);
  return { name: download.suggestedFilename(), text: await readFile(await download.path(), "utf8") };
}

export async function accessibilityFaults(page: Page, ignoredRules: string[] = []) {
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate<axe.AxeResults>("axe.run({ resultTypes: ['violations'] })");
  return violations
    .filter(({ id }) => !ignoredRules.includes(id))
    .flatMap(({ id, nodes }) => nodes.map(({ target }) => `${id}: ${target}`));
}

/** What is wider than its room, and so is cut off or scrolls sideways. */
export const tooWide = (page: Page) =>
  page.evaluate(() =>
    [...document.querySelectorAll("html, section[aria-label], .scroller")]
      .filter((box) => box.checkVisibility() && box.scrollWidth > box.clientWidth)
      .map((box) => box.ariaLabel ?? box.tagName),
  );
