const MISSING = "–";

function withMinusSign(text: string): string {
  return text.replace(/^-/, "−");
}

export function number(value: number | null | undefined, digits = 3): string {
  if (value == null) return MISSING;
  const rounded = Number(value.toPrecision(digits));
  const isPlain = rounded === 0 || (Math.abs(rounded) >= 1e-3 && Math.abs(rounded) < 1e6);
  return withMinusSign(isPlain ? String(rounded) : rounded.toExponential().replace("+", ""));
}

export function fixed(value: number | null | undefined, decimals = 2): string {
  return value == null ? MISSING : withMinusSign(value.toFixed(decimals));
}

export function percent(share: number | null): string {
  return share === null ? MISSING : withMinusSign(`${Math.round(100 * share)}%`);
}

/** A percentage that never rounds "some" to none or "most" to all. */
export function share(part: number): string {
  if (part > 0 && part < 0.01) return "<1%";
  return part > 0.99 && part < 1 ? ">99%" : percent(part);
}

/** A share of the hypervolume, in which good runs differ only by hundredths of a per cent. */
export function finePercent(part: number): string {
  return `${Number((100 * part).toFixed(2))}%`;
}

export function listed(names: readonly string[], most = 12): string {
  const rest = names.length > most ? [`${whole(names.length - most)} more`] : [];
  return new Intl.ListFormat("en-GB").format([...names.slice(0, most), ...rest]);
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
