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
summary { margin: 0.7rem 0; cursor: pointer; }
.columns { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(100%, 400px), 1fr)); gap: 0 24px; }
.plot-and-table { display: flex; flex-wrap: wrap; align-items: center; gap: 0 12px; }
.plot-and-table .scroll { flex: auto; }
.panel { min-width: 0; margin: 0.7rem 0; break-inside: avoid; }
.panel p { font-size: 0.9em; }
.scroll { overflow-x: auto; }
table { width: 100%; border-collapse: collapse; font-size: 0.9em; font-variant-numeric: tabular-nums; }
th, td { padding: 0.25rem 0.5rem; border-bottom: 1px solid var(--line); text-align: right; white-space: nowrap; }
th:first-child { text-align: left; }
tbody th { font-weight: normal; }
.published { display: block; color: var(--published); }
td .published { font-size: 0.9em; }
.shaded { margin: -0.25rem -0.5rem; padding: 0.25rem 0.5rem; }
.missing { padding: 0.5rem 0.8rem; border: 1px dashed var(--line); font-style: italic; }
`;
