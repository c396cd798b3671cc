export type Refusal =
  | "unauthorized"
  | "not-found"
  | "wrong-method"
  | "conflict"
  | "unsupported"
  | "too-demanding"
  | "rate-limited"
  | "busy";

/** A request that we turn down for a reason other than a fault in its content. */
export class RefusedError extends Error {
  override readonly name = "RefusedError";

  constructor(
    readonly refusal: Refusal,
    message: string,
  ) {
    super(message);
  }
}
