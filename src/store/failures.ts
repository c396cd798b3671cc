const STORAGE_FAILURE =
  /SQLITE_(FULL|IOERR|BUSY|READONLY|CANTOPEN)|disk is full|disk I\/O error|database is locked|readonly database/;

/** Whether the database could not take a write for a reason that may pass, such as a full disk. */
export function isStorageFailure(error: unknown): boolean {
  return (
    error instanceof Error &&
    STORAGE_FAILURE.test(`${error.message} ${JSON.stringify([error.cause, Reflect.get(error, "meta")])}`)
  );
}
