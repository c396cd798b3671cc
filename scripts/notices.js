import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

/** The licences of the packages that a bundle's input files belong to. */
export function noticesFor(bundle, inputs) {
  const folders = inputs.flatMap((input) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(input) ?? []);
  const notices = [...new Set(folders)].map(noticeOf);
  return [`${bundle} holds code of these packages.`, ...notices.sort()].join(`\n\n${"=".repeat(80)}\n`);
}

function noticeOf(folder) {
  const { name, version, license, author } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  const texts = readdirSync(folder)
    .filter((file) => /^(licen[cs]e|notice|copying|third.party)/i.test(file))
    .map((file) => readFileSync(join(folder, file), "utf8").trim());
  if (texts.length === 0)
    texts.push(
      `By ${author?.name ?? author ?? "its authors"}. The package names its licence, but holds no text of it.`,
    );
  return [`${name} ${version} (${license})`, ...texts].join("\n\n");
}
