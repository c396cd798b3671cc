/** What each kind of eye makes of linear RGB, after Machado, Oliveira and Fernandes (2009) at full severity. */
const EYES = {
  normal: [
    [1, 0, 0],
    [0, 1, 0],
    [0, 0, 1],
  ],
  protanopia: [
    [0.152286, 1.052583, -0.204868],
    [0.114503, 0.786281, 0.099216],
    [-0.003882, -0.048116, 1.051998],
  ],
  deuteranopia: [
    [0.367322, 0.860646, -0.227968],
    [0.280085, 0.672501, 0.047413],
    [-0.01182, 0.04294, 0.968881],
  ],
  tritanopia: [
    [1.255528, -0.076749, -0.178779],
    [-0.078411, 0.930809, 0.147602],
    [0.004733, 0.691367, 0.3039],
  ],
};

type Vision = keyof typeof EYES;

export const VISIONS = ["protanopia", "deuteranopia", "tritanopia"] as const;

const TO_XYZ = [
  [0.4124, 0.3576, 0.1805],
  [0.2126, 0.7152, 0.0722],
  [0.0193, 0.1192, 0.9505],
];
const WHITE = [0.9505, 1, 1.089];

const times = (matrix: number[][], vector: number[]) =>
  matrix.map((row) => row.reduce((sum, weight, index) => sum + weight * vector[index], 0));

function linearRgb(hex: string) {
  const digits = hex.length === 4 ? hex.replace(/\w/g, "$&$&") : hex;
  return digits
    .match(/\w\w/g)!
    .map((pair) => parseInt(pair, 16) / 255)
    .map((part) => (part <= 0.04045 ? part / 12.92 : ((part + 0.055) / 1.055) ** 2.4));
}

function lab(hex: string, vision: Vision) {
  const seen = times(EYES[vision], linearRgb(hex)).map((part) => Math.min(1, Math.max(0, part)));
  const [x, y, z] = times(TO_XYZ, seen)
    .map((part, index) => part / WHITE[index])
    .map((part) => (part > 0.008856 ? Math.cbrt(part) : 7.787 * part + 16 / 116));
  return [116 * y - 16, 500 * (x - y), 200 * (y - z)];
}

/** The distance in CIELAB, where about 2 is just noticeable side by side. */
export function difference(a: string, b: string, vision: Vision) {
  const other = lab(b, vision);
  return Math.hypot(...lab(a, vision).map((part, index) => part - other[index]));
}

/** As WCAG defines it. */
export function contrast(a: string, b: string) {
  const luminances = [a, b].map((hex) => times(TO_XYZ, linearRgb(hex))[1] + 0.05);
  return Math.max(...luminances) / Math.min(...luminances);
}
