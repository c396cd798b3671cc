// Dividing a whole: shares that sum to one, and blends of a required quality.
import type { Random } from "../../src/numeric/random.js";
import { dot } from "../../src/numeric/statistics.js";
import {
  drawShares,
  type Generated,
  type Generator,
  listOf,
  someOf,
  sumOf,
  unitBetween,
  variableCount,
  wholeBetween,
} from "./generated.js";

function portfolio(random: Random): Generated {
  const assets = variableCount(random);
  const [planted, unit] = [drawShares(random, assets), random.pick([1, 1, 100])];
  const own = listOf(assets, () => unit * random.between(0.05, 0.4));
  const gain = own.map((risk) => risk * random.between(0.1, 0.6));
  const exposure = listOf(wholeBetween(random, 1, 3), () =>
    listOf(assets, () => 0.12 * unit * random.normal()),
  );
  const sector = listOf(assets, (asset) => Number(asset % 3 === 0));
  const risk = "sum((exposure @ share)**2) + sum((own * share)**2)";
  const plantedRisk = sumOf(
    [...exposure.map((row) => dot(row, planted)), ...own.map((value, asset) => value * planted[asset])].map(
      (value) => value ** 2,
    ),
  );
  const goal = random.pick([
    { minimize: risk, limit: `gain @ share >= ${0.99 * dot(gain, planted)}` },
    { minimize: "-(gain @ share)", limit: `${risk} <= ${1.01 * plantedRisk}` },
    { minimize: `-(gain @ share) / sqrt(${risk})`, limit: `sum(share**2) <= ${1.1 * dot(planted, planted)}` },
  ]);
  return {
    document: {
      parameters: { gain, own, exposure, sector },
      variables: [
        {
          name: "share",
          size: assets,
          lower: random.pick([0, 0, -0.2]),
          upper: random.pick([1, Math.min(1, 1.3 * Math.max(...planted))]),
        },
      ],
      minimize: goal.minimize,
      constraints: [
        "sum(share) == 1",
        goal.limit,
        ...someOf(random, [`sector @ share <= ${1.05 * dot(sector, planted)}`]),
      ],
    },
    feasiblePoint: planted,
  };
}

/** Several budgets, each spent in full on uses whose returns diminish. */
function allocation(random: Random): Generated {
  const size = variableCount(random);
  const budgets = wholeBetween(random, 1, Math.floor(Math.sqrt(size)));
  const uses = Math.floor(size / budgets);
  const [planted, unit] = [listOf(budgets, () => drawShares(random, uses)), unitBetween(random, 0, 5)];
  const amount = listOf(budgets, () => unit * random.between(1, 5));
  const received = listOf(uses, (use) =>
    dot(
      amount,
      planted.map((row) => row[use]),
    ),
  );
  const shares = `share.reshape(${budgets}, ${uses})`;
  return {
    document: {
      parameters: {
        amount,
        worth: listOf(budgets * uses, () => unit * random.between(0.2, 3)),
        most: received.map((value) => value * random.between(1.05, 2.5)),
        least: received.map((value) => value * random.between(0, 0.9)),
      },
      variables: [{ name: "share", size: budgets * uses, lower: 0, upper: 1 }],
      maximize: random.pick([
        "worth @ sqrt(share)",
        "worth @ log1p(8 * share)",
        "worth @ (share**2 / (0.05 + share**2))",
      ]),
      constraints: [
        `np.sum(${shares}, axis=1) == 1`,
        ...someOf(random, [`amount @ ${shares} <= most`, `amount @ ${shares} >= least`]),
      ],
    },
    feasiblePoint: planted.flat(),
  };
}

/** The cheapest batch whose contents, from traces to bulk, are within their specification. */
function blend(random: Random): Generated {
  const ingredients = variableCount(random);
  const [batch, price] = [unitBetween(random, 0, 4), unitBetween(random, -2, 3)];
  const planted = drawShares(random, ingredients).map((share) => batch * share);
  const specifications = listOf(wholeBetween(random, 2, 7), (index) => {
    const unit = unitBetween(random, -3, 2);
    const content = listOf(ingredients, (at) =>
      at === index % ingredients || random.next() < 0.7 ? unit * random.between(0.05, 1) : 0,
    );
    const [grade, text] = [dot(content, planted) / batch, `content[${index}] @ amount / ${batch}`];
    const [least, most] = [grade * random.between(0.85, 0.99), grade * random.between(1.01, 1.15)];
    return {
      content,
      rule: random.pick([`${text} >= ${least}`, `${text} <= ${most}`, `${least} <= ${text} <= ${most}`]),
    };
  });
  return {
    document: {
      parameters: {
        content: specifications.map(({ content }) => content),
        cost: listOf(ingredients, () => price * random.between(1, 10)),
        stock: planted.map((amount) => amount * random.between(1.1, 6)),
      },
      variables: [{ name: "amount", size: ingredients, lower: 0, upper: batch }],
      minimize: "cost @ amount",
      constraints: [
        `sum(amount) ${random.pick(["==", "==", ">="])} ${batch * (1 - 1e-12)}`,
        ...specifications.map(({ rule }) => rule),
        ...someOf(random, ["amount <= stock"]),
      ],
    },
    feasiblePoint: planted,
  };
}

/** Feeds mix in pools before they reach the products, so that quality is bilinear in the flows. */
function pooling(random: Random): Generated {
  const [pools, feeds, products] = [
    wholeBetween(random, 1, 3),
    wholeBetween(random, 2, 4),
    wholeBetween(random, 2, 4),
  ];
  const [volume, unit] = [unitBetween(random, 0, 3), unitBetween(random, -2, 1)];
  const impurity = listOf(feeds, (feed) => unit * (1 + feed + random.next()));
  const outflow = listOf(pools, () => listOf(products, () => volume * random.between(0.05, 0.5)));
  const recipes = listOf(pools, () => drawShares(random, feeds));
  const inflow = recipes.map((shares, pool) => shares.map((share) => share * sumOf(outflow[pool])));
  const quality = recipes.map((shares) => dot(shares, impurity));
  const deliveries = listOf(products, (product) => outflow.map((row) => row[product]));
  const limit = deliveries.map((flows) => (random.between(1.01, 1.1) * dot(flows, quality)) / sumOf(flows));
  const [into, outOf] = [`inflow.reshape(${pools}, ${feeds})`, `outflow.reshape(${pools}, ${products})`];
  const [throughput, delivered] = [`np.sum(${outOf}, axis=1)`, `np.sum(${outOf}, axis=0)`];
  return {
    document: {
      parameters: {
        impurity,
        limit,
        cost: impurity.map((value) => (random.between(10, 14) * unit) / value),
        price: limit.map((value) => (random.between(14, 22) * unit) / value),
        demand: deliveries.map((flows) => sumOf(flows) * random.between(1.05, 1.6)),
      },
      variables: [
        { name: "inflow", size: pools * feeds, lower: 0, upper: products * volume },
        { name: "outflow", size: pools * products, lower: 0, upper: volume },
        { name: "quality", size: pools, lower: impurity[0], upper: impurity[feeds - 1] },
      ],
      maximize: `price @ ${delivered} - sum(${into} @ cost)`,
      constraints: [
        `np.sum(${into}, axis=1) == ${throughput}`,
        `${into} @ impurity == quality * ${throughput}`,
        `quality @ ${outOf} <= limit * ${delivered}`,
        `${delivered} <= demand`,
        ...someOf(random, [`${delivered} >= 0.4 * demand`]),
      ],
    },
    feasiblePoint: [...inflow.flat(), ...outflow.flat(), ...quality],
  };
}

export const MIXTURE_GENERATORS: Record<string, Generator> = {
  shares: (random) => random.pick([portfolio, allocation])(random),
  blend,
  "pooled-blend": pooling,
};
