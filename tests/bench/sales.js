// Made-up sales of any size.

const WEEKS = Array.from({ length: 104 }, (_, week) => new Date(Date.UTC(2023, 0, 2 + 7 * week)).toISOString().slice(0, 10));

/** Lumpy weekly sales, with means from 0.2 to 100 spread evenly on a logarithmic scale. */
export function sales(items) {
  let state = 1;
  const random = () => (state = (state * 48271) % 2147483647) / 2147483647;
  const row = (_, item) => {
    const mean = 0.2 * 500 ** random();
    return `P${item},${WEEKS.map(() => Math.floor((-mean / 2) * Math.log(random() * random()) + random()))}`;
  };
  return [`Item,${WEEKS}`, ...Array.from({ length: items }, row)].join("\n");
}
