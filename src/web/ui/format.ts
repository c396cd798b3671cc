import { formatNumber } from "../../problem/wording.js";

const MISSING = "–";

function withMinusSign(text: string): string {
  return text.replace(/^-/, "−");
}

export function number(value: number | null | undefined, digits = 3): string {
  return value == null ? MISSING : withMinusSign(formatNumber(value, digits));
}

export function fixed(value: number | null | undefined, decimals = 2): string {
  return value == null ? MISSING : withMinusSign(value.toFixed(decimals));
}

export function percent(share: number | null): string {
  return share === null ? MISSING : withMinusSign(`${Math.round(100 * share)}%`);
}

export function whole(value: number): string {
  return value.toLocaleString("en-US");
}

export function counted(count: number, noun: string, plural = `${noun}s`): string {
  return `${whole(count)} ${count === 1 ? noun : plural}`;
}

export function capitalize(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
