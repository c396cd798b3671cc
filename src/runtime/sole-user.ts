/** The settings for serving a single program, which needs no protection from itself. The environment overrides them. */
export const SOLE_USER_DEFAULTS = {
  FEASIBLY_MAX_BODY_BYTES: "5e8",
  FEASIBLY_MAX_EVALUATED_VALUES: "1e12",
  FEASIBLY_REQUESTS_PER_MINUTE: "1e9",
  FEASIBLY_WORKER_SECONDS: "86400",
  FEASIBLY_SESSION_SECONDS: "1e9",
};
