// The Python package with its engine, for a visitor who has nothing but this server.
// See https://packaging.python.org/en/latest/specifications/binary-distribution-format/.
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { readdir, readFile } from "node:fs/promises";
import { join, sep } from "node:path";
import { Router } from "express";
import { packagePath } from "../../paths.js";

/** Written by the build. */
interface Wheel {
  address: string;
  infoFolder: string;
  metadata: string;
}

const WHEEL_FILE = "Wheel-Version: 1.0\nGenerator: feasibly\nRoot-Is-Purelib: true\nTag: py3-none-any\n";

/** The wheel is packed when it is first asked for, since a built one would hold the model and the engine a second time. */
export function pythonWheelRoutes(): Router {
  const wheel = JSON.parse(readFileSync(packagePath("dist", "wheel.json"), "utf8")) as Wheel;
  let packing: Promise<Buffer> | undefined;
  return Router()
    .get("/python", (_, response) => response.redirect(wheel.address))
    .get(wheel.address, async (_, response) => {
      packing ??= packWheel(wheel).catch((error: unknown) => {
        packing = undefined;
        throw error;
      });
      const content = await packing;
      response.type("application/zip").send(content);
    });
}

async function packWheel({ infoFolder, metadata }: Wheel): Promise<Buffer> {
  const python = packagePath("clients", "python");
  const files = new Map([
    ...(await readFolder(join(python, "src", "feasibly"), "feasibly", /\.(py|typed)$/)),
    ...(await readFolder(packagePath("dist", "engine"), "feasibly/_engine", /(?<!\.tmp|model\.bin)$/)),
    ["feasibly/_engine/model.bin", await readFile(packagePath("training", "results", "model.bin"))],
    [`${infoFolder}/LICENSE`, await readFile(join(python, "LICENSE"))],
    [`${infoFolder}/METADATA`, Buffer.from(metadata)],
    [`${infoFolder}/WHEEL`, Buffer.from(WHEEL_FILE)],
  ]);
  const record = [...files].map(
    ([name, content]) =>
      `${name},sha256=${createHash("sha256").update(content).digest("base64url")},${content.length}\n`,
  );
  files.set(`${infoFolder}/RECORD`, Buffer.from(`${record.join("")}${infoFolder}/RECORD,,\n`));
  const { default: Zip } = await import("adm-zip");
  const zip = new Zip();
  for (const [name, content] of files) zip.addFile(name, content);
  return zip.toBufferPromise();
}

async function readFolder(folder: string, inWheel: string, wanted: RegExp): Promise<[string, Buffer][]> {
  const paths = (await readdir(folder, { recursive: true })).filter((path) => wanted.test(path));
  return Promise.all(
    paths.map(async (path) => [
      `${inWheel}/${path.replaceAll(sep, "/")}`,
      await readFile(join(folder, path)),
    ]),
  );
}
