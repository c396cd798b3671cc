const value = new Float64Array(1);
const words = new Int32Array(value.buffer);

/**
 * A hash of 53 bits that stands for a point, at a small part of the cost of its text. Among a million points, two share
 * one with a chance of 1 in 18,000.
 */
export function fingerprintOf(point: Float64Array): number {
  let [low, high] = [1, 2];
  for (let at = 0; at < point.length; at++) {
    // Adding 0 turns −0 into 0.
    value[0] = point[at] + 0;
    for (let word = 0; word < 2; word++) {
      low = mix(low ^ words[word]);
      high = mix(high + low);
      low ^= high >>> 7;
    }
  }
  return (high >>> 11) * 2 ** 32 + (low >>> 0);
}

/** The finaliser of MurmurHash3 (Appleby 2011), after which each bit depends on all. */
function mix(bits: number): number {
  bits = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
  return bits ^ (bits >>> 16);
}
