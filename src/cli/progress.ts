import { SingleBar } from "cli-progress";

export interface Progress {
  /** `note` follows the bar. */
  update(done: number, total: number, note?: string): void;
  stop(): void;
}

const LOG_INTERVAL_MS = 15_000;

/** A bar with the time left, on standard error. In a log it is a line every so often. */
export function showProgress(label: string, { inLogs }: { inLogs: boolean }): Progress {
  const bar = new SingleBar({
    format: `${label} {bar} {percentage}%, {duration_formatted} gone, {left} left{note}`,
    noTTYOutput: inLogs,
    notTTYSchedule: LOG_INTERVAL_MS,
    linewrap: true,
  });
  let startedAt: number | undefined;
  return {
    update(done, total, text) {
      if (total === 0) return;
      const note = text ? `; ${text}` : "";
      startedAt ??= Date.now();
      // It is stopped to make way for a message, and then goes on with the same clock.
      if (!bar.isActive) {
        bar.start(total, done, { left: "?", note });
        Object.assign(bar, { startTime: startedAt });
      }
      // The pace of the whole so far, since instances differ too much for the last few to tell.
      const seconds = Math.ceil(((Date.now() - startedAt) / 1000) * (total / done - 1));
      bar.update(done, {
        note,
        left: done === 0 ? "?" : seconds < 120 ? `${seconds}s` : `${Math.round(seconds / 60)}m`,
      });
    },
    stop: () => bar.stop(),
  };
}
