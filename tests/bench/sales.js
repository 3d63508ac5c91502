// Made-up sales of any size.

const WEEKS = Array.from({ length: 104 }, (_, week) => new Date(Date.UTC(2023, 0, 2 + 7 * week)).toISOString().slice(0, 10));

/** Lumpy weekly sales up to the end of 2024, with means from 0.2 to 100 spread evenly on a logarithmic scale. */
export function sales(items, weekCount = WEEKS.length) {
  const weeks = WEEKS.slice(-weekCount);
  let state = 1;
  const random = () => (state = (state * 48271) % 2147483647) / 2147483647;
  const row = (_, item) => {
    const mean = 0.2 * 500 ** random();
    return `P${item},${weeks.map(() => Math.floor((-mean / 2) * Math.log(random() * random()) + random()))}`;
  };
  return [`Item,${weeks}`, ...Array.from({ length: items }, row)].join("\n");
}

/** Items for `solve`, of 104 weeks. `meanOf` gets a random share; `shape` is that of a gamma distribution. */
export function weeklySales(count, meanOf = (share) => 0.2 * 500 ** share, shape = 2) {
  let state = 1;
  const random = () => (state = (state * 48271) % 2147483647) / 2147483647;
  const normal = () => Math.sqrt(-2 * Math.log(random())) * Math.cos(2 * Math.PI * random());
  const gamma = () => Math.max(0, 1 - 1 / (9 * shape) + normal() / Math.sqrt(9 * shape)) ** 3;
  return Array.from({ length: count }, (_, item) => {
    const mean = meanOf(random());
    return { name: `P${item}`, observations: WEEKS.map(() => Math.floor(mean * gamma() + random())) };
  });
}

/**
 * Items for `solve` whose sales triple in about one week of eight. The promotions are known four weeks ahead.
 * @param {number} count
 * @returns {{ name: string, observations: number[], promotions: number[] }[]}
 */
export function withPromotions(count) {
  return weeklySales(count).map(({ name, observations }, item) => {
    const promotions = Array.from({ length: WEEKS.length + 4 }, (_, week) => Number((week * week + 3 * week + item) % 17 < 2));
    observations.forEach((sale, week) => (observations[week] = sale * (1 + 2 * promotions[week])));
    return { name, observations, promotions };
  });
}
