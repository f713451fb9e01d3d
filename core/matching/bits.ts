/** A set of hashes that may say yes to one that it lacks, about one time in ten, but never no to one that it has. */
export type Bits = Int32Array;

const BITS_EACH = 10;

export function createBits(count: number): Bits {
  return new Int32Array(2 ** Math.ceil(Math.log2((count * BITS_EACH) / 32 + 2)));
}

export function setBit(bits: Bits, hash: number): void {
  const slot = (hash >>> 5) & (bits.length - 1);
  bits[slot] = (bits[slot] as number) | (1 << hash);
}

export function hasBit(bits: Bits, hash: number): boolean {
  return ((bits[(hash >>> 5) & (bits.length - 1)] as number) & (1 << hash)) !== 0;
}
