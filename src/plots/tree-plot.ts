import type { Schemas } from "../contract/types.js";
import { type Canvas, FONT_SIZE } from "./canvas.js";
import { colourOf } from "./palette.js";
import { layOutTree, LINE_HEIGHT, PADDING, type PlacedNode, type TreeLayoutOptions } from "./tree-layout.js";

type Attributes = Record<string, string | number>;
type CreateElement = (tag: string, attributes: Attributes, ...children: (Node | string)[]) => SVGElement;

/** Room for the outermost strokes. */
const MARGIN = 2;
const STEM_OFFSET = 12;

/** A tree as a chart of yes-or-no questions. A leaf says how many of its training instances bear it out. */
export function treePlot(tree: Schemas["RuleTree"], options: Canvas & TreeLayoutOptions): SVGSVGElement {
  const create: CreateElement = (tag, attributes, ...children) => {
    const element = options.document.createElementNS("http://www.w3.org/2000/svg", tag);
    for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
    element.append(...children);
    return element;
  };
  const nodes = layOutTree(tree, options);
  const width = Math.max(...nodes.map((node) => node.x + node.width)) + 2 * MARGIN;
  const height = Math.max(...nodes.map((node) => node.y + node.height)) + 2 * MARGIN;
  const attributes = {
    width,
    height,
    viewBox: `${-MARGIN} ${-MARGIN} ${width} ${height}`,
    role: "img",
    "aria-label": options.description,
    fill: "currentColor",
    "font-family": "system-ui, sans-serif",
    "font-size": FONT_SIZE,
  };
  const groups = nodes.map((node) =>
    create(
      "g",
      { "data-lit": String(node.isLit) },
      ...drawBranch(node, create, options),
      ...drawBox(node, create),
    ),
  );
  return create("svg", attributes, ...groups) as SVGSVGElement;
}

function outline({ isLit }: PlacedNode): Attributes {
  return { stroke: "currentColor", "stroke-width": isLit ? 2.5 : 1, "stroke-opacity": isLit ? 1 : 0.45 };
}

function drawBranch(node: PlacedNode, create: CreateElement, { isCompact }: TreeLayoutOptions): SVGElement[] {
  if (!node.branch) return [];
  const { parent, answer } = node.branch;
  const stem = Math.min(parent.x + STEM_OFFSET, (parent.x + node.x) / 2);
  const level = node.y + PADDING.y + LINE_HEIGHT - 3;
  const line = create("path", {
    d: `M${stem},${parent.y + parent.height}V${level}H${node.x}`,
    fill: "none",
    ...outline(node),
  });
  const place = { x: (stem + node.x) / 2, y: level - 5, "text-anchor": "middle", "font-size": FONT_SIZE - 1 };
  return isCompact ? [line] : [line, create("text", place, answer)];
}

function drawBox(placed: PlacedNode, create: CreateElement): SVGElement[] {
  const { node, lines, x, y, width, height } = placed;
  const colour = colourOf(node.label);
  const fill: Attributes = node.split
    ? { fill: "none" }
    : { fill: colour, "fill-opacity": colour === "currentColor" ? 0.12 : 0.35 };
  return [
    create("rect", { x, y, width, height, rx: node.split ? 3 : 12, ...fill, ...outline(placed) }),
    ...lines.map((line, index) =>
      create(
        "text",
        { x: x + width / 2, y: y + PADDING.y + (index + 0.78) * LINE_HEIGHT, "text-anchor": "middle" },
        line,
      ),
    ),
  ];
}
