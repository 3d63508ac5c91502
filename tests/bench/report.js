// Benchmarks assert nothing: their figures depend on the machine.

export function report(name, times) {
  const sorted = times.toSorted((a, b) => a - b);
  const [median, worst] = [sorted[sorted.length >> 1], sorted.at(-1)].map((time) => Number(time.toPrecision(2)));
  console.log(`${name.padEnd(58)} median ${median} ms, worst ${worst} ms of ${times.length}`);
}
