/**
 * Whole numbers below a limit, the same for the same seed.
 * @param {number} seed
 * @returns {(limit: number) => number}
 */
export function seeded(seed) {
  let state = Math.imul(seed, 0x9e3779b9);
  return (limit) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * limit);
  };
}
