import { expect, it } from "vitest";
import { MODEL_FORMAT } from "../../src/advice/model.js";
import { openModel, packModel, unpackModel } from "../../src/store/model-packing.js";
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

it("using one variant reads about as much, however many others there are", () => {
  const bytesRead = (variants: typeof small.variants) => {
    const content = packModel({ ...small, variants });
    let count = 0;
    const model = openModel((start, end) => ((count += end - start), content.subarray(start, end)));
    expect(model.variants[0]).toEqual(variants[0]);
    return count;
  };
  expect(bytesRead(Array(10).fill(small.variants).flat()) - bytesRead(small.variants)).toBeLessThan(200);
});
