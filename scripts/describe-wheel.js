// What a server needs beside the sources to offer the Python package as a wheel, where there may be no Python to build one.
import { readFileSync } from "node:fs";
import { parse } from "smol-toml";

export const PYPROJECT = "clients/python/pyproject.toml";

/** Follows https://packaging.python.org/en/latest/specifications/core-metadata/. */
export function describeWheel() {
  const { project } = parse(readFileSync(PYPROJECT, "utf8"));
  const extras = Object.entries(project["optional-dependencies"]).flatMap(([extra, needs]) => [
    `Provides-Extra: ${extra}`,
    ...needs.map((need) => `Requires-Dist: ${need}; extra == "${extra}"`),
  ]);
  const metadata = [
    "Metadata-Version: 2.1",
    `Name: ${project.name}`,
    `Version: ${project.version}`,
    `Summary: ${project.description}`,
    `License: ${project.license.text}`,
    `Requires-Python: ${project["requires-python"]}`,
    ...project.dependencies.map((need) => `Requires-Dist: ${need}`),
    ...extras,
  ];
  const release = `${project.name}-${project.version}`;
  return {
    address: `/python/${release}-py3-none-any.whl`,
    infoFolder: `${release}.dist-info`,
    metadata: `${metadata.join("\n")}\n`,
  };
}
