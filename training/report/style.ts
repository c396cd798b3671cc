import { HALF_WIDTH } from "./layout.js";
import { markup } from "./markup.js";

export const STYLE = markup`
:root { color-scheme: light dark; --ink: #1c2024; --page: #fff; --published: #7a4b00; --line: #8884; }
@media (prefers-color-scheme: dark) { :root { --ink: #e6e8ea; --page: #16181b; --published: #e8bd72; } }
body { max-width: 960px; margin: 2rem auto; padding: 0 1rem; font: 15px/1.5 system-ui, sans-serif; }
body { color: var(--ink); background: var(--page); overflow-wrap: break-word; }
h2 { margin-top: 3rem; padding-bottom: 0.3rem; border-bottom: 2px solid var(--line); }
h3, h4 { margin: 0 0 0.3rem; }
p { max-width: 48rem; margin: 0.3rem 0 0.7rem; }
a { color: inherit; }
nav { display: flex; flex-wrap: wrap; gap: 0.3rem 1.5rem; }
figure { margin: 2rem 0; }
section > h3 { margin-top: 1.5rem; }
summary { margin: 0.5rem 0; cursor: pointer; }
details details { margin-left: 1rem; }
dl { display: grid; grid-template-columns: 10.5rem minmax(0, 44rem); gap: 0.25rem 1rem; margin: 0.7rem 0; }
dt { font-weight: bold; }
dd { margin: 0; }
svg { max-width: 100%; height: auto; }
.columns { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(100%, var(--least)), 1fr)); gap: 0 24px; }
.halves { --least: 400px; }
.thirds { --least: 280px; }
.panel { min-width: 0; margin: 0.7rem 0; break-inside: avoid; }
.panel p { font-size: 0.9em; }
.ranks { max-width: ${HALF_WIDTH}px; }
svg + .scroll { margin-top: 0.5rem; }
.ranks td, .ranks tbody th { vertical-align: top; }
.scroll { overflow-x: auto; }
table { width: 100%; border-collapse: collapse; font-size: 0.9em; font-variant-numeric: tabular-nums; }
th, td { padding: 0.25rem 0.5rem; border-bottom: 1px solid var(--line); text-align: right; white-space: nowrap; }
th:first-child { text-align: left; }
thead th { vertical-align: bottom; }
thead th, .regrets th { white-space: normal; }
tbody th { font-weight: normal; }
.regrets tr > :nth-child(2) { position: relative; width: 28%; }
.regrets svg { position: absolute; top: 0; left: 0.5rem; width: calc(100% - 1rem); height: 100%; overflow: visible; stroke-width: 2; }
.regrets circle { stroke: none; }
.regrets .baseline { stroke: var(--ink); stroke-width: 1; stroke-dasharray: 3 3; opacity: 0.6; }
.axis { display: flex; justify-content: space-between; font-weight: normal; }
.axis span { display: flex; justify-content: center; width: 0; white-space: nowrap; }
.published { display: block; color: var(--published); }
td .published { font-size: 0.9em; }
.shaded { margin: -0.25rem -0.5rem; padding: 0.25rem 0.5rem; }
.missing { padding: 0.5rem 0.8rem; border: 1px dashed var(--line); font-style: italic; }
@media (width > 640px) {
  td small { display: inline-block; min-width: 3em; margin-left: 0.4em; text-align: left; }
  .overview td:nth-child(n + 4) small, .regrets small { min-width: 10em; }
  .regrets td:nth-child(3) small { min-width: 7.5em; }
}
@media (width <= 640px) {
  dl { display: block; }
  dd { margin-bottom: 0.4rem; }
  table { font-size: 0.78em; }
  th, td { padding: 0.25rem; }
  .ranges td { white-space: normal; }
  table small { display: block; }
  .overview td:nth-child(n + 4) small, .regrets small { white-space: normal; }
  .regrets th:first-child { width: 32%; }
  .shaded { margin: -0.25rem; padding: 0.25rem; }
  .panel > details { margin-left: 0; }
}
`;
