// An independent simulation of a policy for two suppliers. It shares no code or random numbers with the engine.

/** A seeded generator of uniform random numbers (the Mulberry32 algorithm). */
function generator(seed) {
  return () => {
    seed = (seed + 0x6d2b79f5) | 0;
    let mixed = Math.imul(seed ^ (seed >>> 15), seed | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return ((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32;
  };
}

function draw(demand, random) {
  if (demand.type === "uniform") return demand.min + Math.floor(random() * (demand.max - demand.min + 1));
  let count = 0;
  for (let time = -Math.log(1 - random()); time < demand.mean; time -= Math.log(1 - random())) count++;
  return count;
}

function pick(values, chances, random) {
  let left = random();
  return values.find((_, index) => (left -= chances[index]) < 0) ?? values.at(-1);
}

/** A supplier with independent missed deliveries, Markov outages, or random lead times with order crossing. */
class Supplier {
  orders = [];
  isWorking = true;

  constructor(supply, random) {
    const { periods, probabilities, reliability = 1 } = supply;
    this.supply = supply;
    this.random = random;
    this.usual = periods ? periods[probabilities.indexOf(Math.max(...probabilities))] : (supply.lead_time ?? 1);
    this.failure = supply.failure_probability ?? 1 - reliability;
    this.recovery = supply.recovery_probability ?? reliability;
  }

  place(units, now) {
    const { periods, probabilities } = this.supply;
    const time = periods ? pick(periods, probabilities, this.random) : this.usual;
    if (units > 0) this.orders.push({ units, due: now + this.usual - 1, comes: now + time - 1 });
  }

  isUp(now) {
    return this.supply.periods ? this.orders.every((order) => order.due >= now) : this.isWorking;
  }

  open(dueBy = Infinity) {
    let units = 0;
    for (const order of this.orders) if (order.due <= dueBy) units += order.units;
    return units;
  }

  deliver(now, review) {
    if (!this.supply.periods && (now - this.usual + 1) % review !== 0) return 0;
    this.isWorking = this.random() < (this.isWorking ? 1 - this.failure : this.recovery);
    const room = this.isWorking ? (this.supply.capacity ?? Infinity) : 0;
    let brought = 0;
    for (const order of this.orders) {
      const units = order.comes <= now ? Math.min(order.units, room - brought) : 0;
      order.units -= units;
      brought += units;
    }
    if (brought > 0) this.orders = this.orders.filter((order) => order.units > 0);
    return brought;
  }
}

/** Simulates a scenario with Poisson or uniform demand under `rule`, and returns its average cost and service. */
export function replay(scenario, rule, periods, seed = 1) {
  const random = generator(seed);
  const main = new Supplier(scenario.supply, random);
  const backup = new Supplier(scenario.backup.supply, random);
  const { goal, review_period: review = 1, ordering: { cost: orderCost = 0, pack = 1 } = {} } = scenario;
  const inPacks = (units) => Math.ceil(units / pack) * pack;
  const totals = { cost: 0, served: 0, demand: 0, met: 0, backup: 0, bought: 0, cycles: 0, shortCycles: 0 };
  let stock = 0;
  let isCycleShort = false;
  for (let now = 0; now < periods; now++) {
    if (now % review === 0) {
      const isUp = main.isUp(now);
      const near = stock + backup.open() + (isUp ? main.open(now + backup.usual - 1) : 0);
      const level = (isUp ? rule.backup_level : rule.outage_level) ?? -Infinity;
      const fromBackup = near < level ? inPacks(level - near + (rule.backup_extra ?? 0)) : 0;
      backup.place(fromBackup, now);
      const position = stock + backup.open() + main.open();
      const wanted = position <= (rule.reorder_point ?? -Infinity) ? inPacks(rule.base_stock - position) : 0;
      const fromMain = Math.min(wanted, rule.largest_order ?? Infinity);
      main.place(fromMain, now);
      totals.cost += scenario.backup.premium * fromBackup + orderCost * (Math.sign(fromMain) + Math.sign(fromBackup));
      totals.backup += fromBackup;
      totals.bought += fromBackup + fromMain;
    }
    const delivered = main.deliver(now, review) + backup.deliver(now, review);
    if (delivered > 0) {
      totals.cycles++;
      totals.shortCycles += isCycleShort ? 1 : 0;
      isCycleShort = false;
    }
    stock += delivered;
    const demand = draw(scenario.demand, random);
    totals.demand += demand;
    totals.met += Math.min(demand, Math.max(stock, 0));
    stock -= demand;
    isCycleShort ||= stock < 0;
    totals.served += stock >= 0 ? 1 : 0;
    totals.cost += stock >= 0 ? scenario.holding_cost * stock : -(goal.backorder_cost ?? goal.lost_sale_cost ?? 0) * stock;
    if (scenario.lost_sales) stock = Math.max(stock, 0);
  }
  return {
    cost: totals.cost / periods,
    service_level: totals.served / periods,
    replenishment_cycle_service: 1 - totals.shortCycles / totals.cycles,
    fill_rate: totals.met / totals.demand,
    backup_share: totals.backup / totals.bought,
  };
}
