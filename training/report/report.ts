import type { Model } from "../../src/advice/model.js";
import type { ModelSummary } from "../../src/contract/types.js";
import { summarizeModel } from "../../src/usecases/model-views.js";
import type { Measurement } from "../../src/store/measurements.js";
import { PAPER_TECHNIQUE_IDS, TECHNIQUE_BY_ID } from "../../src/search/techniques/index.js";
import { whole } from "./format.js";
import { markup } from "./markup.js";
import { correlationsSection } from "./sections/correlations.js";
import { evaluationSections } from "./sections/evaluation.js";
import { instancesSection } from "./sections/instances.js";
import { metricsSection } from "./sections/metrics.js";
import { performanceSection } from "./sections/performance.js";
import { problemsSection } from "./sections/problems.js";
import { subsetsSection } from "./sections/subsets.js";
import { paperTreesSection } from "./sections/trees.js";
import { paperStudy } from "./study.js";
import { STYLE } from "./style.js";

/** One HTML page that has no scripts and loads nothing. */
export function renderReport(model: Model, measurements: readonly Measurement[]): string {
  return renderSummary(summarizeModel(model), measurements);
}

/** The report needs no more of a model than the API shows. */
export function renderSummary(summary: ModelSummary, measurements: readonly Measurement[]): string {
  const study = paperStudy(measurements);
  const sections = [
    ...evaluationSections(summary),
    problemsSection(study),
    performanceSection(study),
    metricsSection(study),
    correlationsSection(study),
    subsetsSection(study),
    paperTreesSection(summary.trees, study),
    instancesSection(study),
  ];
  const sources = summary.sources.map(({ source, instances }) => `${source}: ${whole(instances)}`).join(", ");
  return markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>Feasibly report on model ${summary.id}</title>
<style>${STYLE}</style>
</head>
<body>
<header>
<h1>Feasibly report</h1>
<p>Model <code>${summary.id}</code> of ${summary.createdAt.slice(0, 10)}, trained on ${whole(summary.instances)} instances (${sources}).</p>
<p>The numbered tables and figures repeat those of Malan and Moser, “Constraint Handling Guided by Landscape
Analysis in Combinatorial and Continuous Search Spaces”, <cite>Evolutionary Computation</cite> 27(2), 2019,
with our own measurements. A dash stands for a value that is undefined or was not measured.
<span class="published">The paper's values are in this colour, and in brackets within tables.</span></p>
<p>${PAPER_TECHNIQUE_IDS.map((id) => `${id}: ${TECHNIQUE_BY_ID[id].name}`).join(" · ")}</p>
<nav>${sections.map(({ id, title }) => markup`<a href="#${id}">${title}</a>`)}</nav>
</header>
<main>
${sections.map(({ id, title, body }) => markup`<section id="${id}"><h2>${title}</h2>\n${body}</section>\n`)}
</main>
</body>
</html>
`.source;
}
