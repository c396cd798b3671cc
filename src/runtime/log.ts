/** An unexpected error without its message, which may quote a user's problem. */
export function describeForLog(error: unknown): { errorType: string; errorCode?: string; frames: string[] } {
  const { name = typeof error, code, stack = "", message = "" } = (error ?? {}) as NodeJS.ErrnoException;
  const frames = stack
    .replace(message, "")
    .split("\n")
    .filter((line) => /^\s+at /.test(line));
  return { errorType: name, errorCode: code, frames: frames.map((frame) => frame.trim()) };
}
