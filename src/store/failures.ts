export interface SqlFailure {
  code: string;
  rawCode?: number;
  message: string;
}

/** What SQLite said, in the shape that Prisma's adapter expects of its driver. */
export class SqlError extends Error implements SqlFailure {
  readonly code: string;
  readonly rawCode?: number;

  constructor({ code, rawCode, message }: SqlFailure) {
    super(message);
    this.code = code;
    this.rawCode = rawCode;
  }
}

const EXPLANATIONS = {
  locked: "another process is keeping it locked",
  "read-only": "the file or its folder is read-only",
  full: "its disk is full",
  io: "its disk may be full or faulty",
  unopened: "the file cannot be opened; check its permissions and its folder's",
};

export type StorageFailure = keyof typeof EXPLANATIONS;

/** By SQLite's primary result code. */
const FAILURE_OF_CODE: Record<number, StorageFailure | undefined> = {
  5: "locked",
  8: "read-only",
  10: "io",
  13: "full",
  14: "unopened",
};

/** SQLite's own error, whether it is bare or wrapped by Prisma's adapter, or by its client as well. */
function sqlFailureOf(error: unknown): Omit<SqlFailure, "code"> | undefined {
  if (error instanceof SqlError) return error;
  const wrapped = error as
    | { meta?: { driverAdapterError?: unknown }; cause?: { originalCode?: string; originalMessage?: string } }
    | undefined;
  if (wrapped?.meta?.driverAdapterError) return sqlFailureOf(wrapped.meta.driverAdapterError);
  const { originalCode, originalMessage } = wrapped?.cause ?? {};
  return originalMessage === undefined
    ? undefined
    : { rawCode: Number(originalCode), message: originalMessage };
}

export function storageFailureOf(error: unknown): StorageFailure | undefined {
  return FAILURE_OF_CODE[(sqlFailureOf(error)?.rawCode ?? 0) & 0xff];
}

/** Whether the database failed for a reason that may pass, such as a full disk. */
export function isStorageFailure(error: unknown): boolean {
  return storageFailureOf(error) !== undefined;
}

/** Why the database failed, as a clause for the user. */
export function explainFailure(error: unknown): string {
  const failure = storageFailureOf(error);
  return failure ? EXPLANATIONS[failure] : (sqlFailureOf(error) ?? (error as Error)).message;
}
