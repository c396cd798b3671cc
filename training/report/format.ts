type MaybeNumber = number | null | undefined;

/** Gives a dash for what could not be measured, and a true minus sign. */
function format(value: MaybeNumber, write: (value: number) => string): string {
  if (value == null || Number.isNaN(value)) return "–";
  return write(value)
    .replace(/^-(?=[0.%]+$)/, "")
    .replace(/^-/, "−");
}

export function fixed(value: MaybeNumber, decimals = 3): string {
  return format(value, (known) => (Math.abs(known) < 1e6 ? known.toFixed(decimals) : known.toExponential(2)));
}

export function percent(share: MaybeNumber): string {
  return format(share, (known) => `${(100 * known).toFixed(0)}%`);
}

export function whole(value: number): string {
  return value.toLocaleString("en-US");
}
