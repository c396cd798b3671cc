import { workerData } from "piscina";
import { SqlError, type SqlFailure } from "../failures.js";
import { DatabaseFile, type DatabaseOptions } from "./database-file.js";

export interface Call {
  method: keyof DatabaseFile;
  input: unknown;
}

/** A thrown error would lose its codes on the way out of the thread. */
export type Reply = { output: unknown } | { failure: SqlFailure };

const file = new DatabaseFile(workerData as DatabaseOptions);

export default async function answer({ method, input }: Call): Promise<Reply> {
  try {
    return { output: await file[method](input as never) };
  } catch (error) {
    if (!(error instanceof SqlError)) throw error;
    return { failure: { code: error.code, rawCode: error.rawCode, message: error.message } };
  }
}
