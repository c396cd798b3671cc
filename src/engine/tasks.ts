import { readTextOptions } from "../contract/text-options.js";
import type { Schemas, SessionRequest } from "../contract/types.js";
import { parseDocumentText } from "../formats/document/parse-document.js";
import type { SharedModel } from "../runtime/models.js";
import { WorkerPool } from "../runtime/pool.js";
import { readBytes } from "../runtime/read-file.js";
import { requestLimits, type Settings } from "../runtime/settings.js";
import { planSolution } from "../runtime/solution-tasks.js";
import { SolutionThreads } from "../runtime/solution-threads.js";
import { unpackModel } from "../store/model-packing.js";
import { readShippedModel } from "../store/shipped.js";
import { decodeText } from "../text/decode-text.js";
import { compare } from "../usecases/compare/compare.js";
import type { Context } from "../usecases/context.js";
import { readBlackBoxUpload, readUpload, type Upload } from "../usecases/input/upload.js";
import type { Caller } from "./caller.js";
import type { Start, Step } from "./messages.js";
import { searchBlackBox } from "./search.js";
import { Studies } from "./studies.js";

/**
 * Hands each task to its use case, with the shipped model. Formulas go to threads, which start when first needed and
 * then stay, so that this one always hears a stop. A black box's search waits for its caller after every batch.
 */
export class Tasks {
  private readonly model: SharedModel;
  private readonly context: Context;
  private readonly studies: Studies;
  private pool?: WorkerPool;
  private solutionThreads?: SolutionThreads;

  constructor(private readonly settings: Settings) {
    const packed = readShippedModel();
    this.model = { key: "shipped", bytes: new Uint8Array(new SharedArrayBuffer(packed.length)) };
    this.model.bytes.set(packed);
    this.context = { limits: requestLimits(settings), model: unpackModel(this.model.bytes) };
    this.studies = new Studies(this.context);
  }

  async perform(start: Start, bytes: Uint8Array, caller: Caller): Promise<object | undefined> {
    const { task, format, options = {}, historyFile } = start;
    const upload = (schema?: keyof Schemas): Upload => ({
      format,
      bytes,
      options: schema ? readTextOptions(schema, options) : options,
    });
    const { context, model } = this;
    const blackBox = (): SessionRequest => {
      const history = historyFile === undefined ? {} : { history: readBytes(historyFile) };
      return readBlackBoxUpload(
        "SessionRequest",
        { format, bytes, options: { ...options, ...history } },
        context.limits,
      );
    };
    switch (task) {
      case "recommend":
        return this.worker().run("recommend", { upload: upload("RecommendOptions"), model }, caller.signal);
      case "evaluate":
        return this.worker().run("evaluate", upload(), caller.signal);
      case "solve":
        return this.solve(upload("SolveOptions"), caller);
      case "compare":
        return this.compare(upload("CompareOptions"), caller);
      case "search":
        return searchBlackBox(blackBox(), start, context, caller);
      case "open":
        return this.studies.begin(blackBox(), start);
      case "step":
        return this.studies.step(parseDocumentText(decodeText(bytes), context.limits) as Step);
      default:
        throw new Error(`there is no task ${JSON.stringify(task)}`);
    }
  }

  private worker(): WorkerPool {
    return (this.pool ??= new WorkerPool(this.settings, {
      threads: 1,
      seconds: this.settings.workerSeconds,
    }));
  }

  private async solve(upload: Upload, { signal, onProgress }: Caller): Promise<object | undefined> {
    const { context, model } = this;
    this.solutionThreads ??= new SolutionThreads(this.settings, { threads: 1 });
    const order = planSolution(readUpload("SolveRequest", upload, context.limits), context);
    const ending = await this.solutionThreads.solve(
      { ...order, model },
      { signal, onCheckpoint: ({ progress, result }) => onProgress(progress, result) },
    );
    return ending?.result;
  }

  private async compare(upload: Upload, { signal, onProgress }: Caller): Promise<object> {
    const { settings, model } = this;
    const lanes = settings.workers;
    const { plan, requestJson } = await this.worker().run("planComparison", { upload, model }, signal);
    const runners = new WorkerPool(settings, { threads: lanes, seconds: settings.comparisonRunSeconds });
    return compare(plan, {
      lanes,
      onProgress,
      perform: (order) => runners.run("performRun", { requestJson, order }, signal),
    }).finally(() => runners.close());
  }
}
