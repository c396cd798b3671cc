import { expect, it } from "vitest";
import { MODEL_FORMAT } from "../../src/advice/model.js";
import { packModel, unpackModel } from "../../src/store/model-packing.js";
import { shippedModel } from "../support/database.js";

const shipped = shippedModel();
const small = {
  ...shipped,
  instances: [],
  heldOutAdvice: {},
  variants: shipped.variants.slice(0, 3).map((variant, at) => ({ ...variant, body: `body ${at}` })),
};

it.each([small.evaluation, undefined])("a model comes back as it was packed (%#)", (evaluation) => {
  const model = { ...small, evaluation };
  expect(unpackModel(packModel(model))).toEqual({ ...model, format: MODEL_FORMAT });
});

it("opening a model unpacks no variant but the one that is used", () => {
  const content = packModel({ ...small, evaluation: undefined });
  // The last variant's trees come last, and are spoilt.
  content.fill(0, content.length - 20);
  const { variants } = unpackModel(content);
  expect(variants[0]).toEqual(small.variants[0]);
  expect(() => variants[2].trees).toThrow();
});
