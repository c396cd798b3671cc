import type { Model } from "../../src/advice/model.js";
import type { ModelSummary } from "../../src/contract/types.js";
import { summarizeModel } from "../../src/usecases/model-views.js";
import type { Measurement } from "../../src/store/measurements.js";
import { whole } from "./format.js";
import { markup } from "./markup.js";
import { calibrationSection } from "./sections/calibration.js";
import { correlationsSection } from "./sections/correlations.js";
import { evaluationSection } from "./sections/evaluation.js";
import { instancesSection } from "./sections/instances.js";
import { metricsSection } from "./sections/metrics.js";
import { performanceSection } from "./sections/performance.js";
import { problemsSection } from "./sections/problems.js";
import { rulesSections } from "./sections/rules.js";
import { subjectsSection } from "./sections/subjects.js";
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
  const { evaluation } = summary;
  const sections = [
    subjectsSection(summary),
    ...(evaluation ? [evaluationSection(evaluation), calibrationSection(evaluation)] : []),
    ...rulesSections(summary),
    problemsSection(study),
    performanceSection(study),
    metricsSection(study),
    correlationsSection(study),
    subsetsSection(study),
    paperTreesSection(summary.trees, study),
    instancesSection(study),
  ];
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
<p>Feasibly advises which constraint-handling technique to use in an evolutionary algorithm. This report is about its
trained model <code>${summary.id}</code> of ${summary.createdAt.slice(0, 10)}, which learnt from ${whole(summary.runs)} runs on ${whole(summary.instances)} problems.</p>
<p>It first shows how good the advice is. It then repeats, with our own measurements, the study that the method comes
from: Malan and Moser, “Constraint Handling Guided by Landscape Analysis in Combinatorial and Continuous Search Spaces”,
<cite>Evolutionary Computation</cite> 27(2), 2019, which we call the paper. A dash stands for a value that is undefined
or was not measured.</p>
<nav>${sections.map(({ id, title }) => markup`<a href="#${id}">${title}</a>`)}</nav>
</header>
<main>
${sections.map(({ id, title, body }) => markup`<section id="${id}"><h2>${title}</h2>\n${body}</section>\n`)}
</main>
</body>
</html>
`.source;
}
