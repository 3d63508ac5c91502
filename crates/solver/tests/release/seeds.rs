//! A saved seed gives the same numbers, to the bit. `seeds.txt` is what release 0.1.0 gave, and is never rewritten.

use basestock::{Approximation, Demand, Goal, Method, Rounding, Simulation, SingleSite, Stage, Supply};

/// FNV-1a over whole numbers.
struct Digest(u64);

impl Digest {
    fn add(&mut self, numbers: &[u64]) {
        for number in numbers {
            self.0 = (self.0 ^ number).wrapping_mul(0x100_0000_01b3);
        }
    }
}

/// A digest of every period and stage, and the summary.
fn run(demand: &Demand, stages: &[Stage], seed: u64) -> String {
    let mut simulation = Simulation::new(demand, stages, 9.3, seed).unwrap();
    let mut digest = Digest(0xcbf2_9ce4_8422_2325);
    for _ in 0..40_000 {
        let period = simulation.step();
        digest.add(&[period.ordered, period.received, period.missed.into(), period.demand]);
        digest.add(&[period.on_hand, period.backorders, period.cost.to_bits()]);
        for (kept, missed) in simulation.stages() {
            digest.add(&[kept, missed.into()]);
        }
    }
    let summary = simulation.summary().unwrap();
    let mut line = format!("{:016x}", digest.0);
    let shares = [summary.service_level, summary.cycle_service_level.unwrap(), summary.fill_rate.unwrap()];
    for estimate in [summary.cost].into_iter().chain(shares) {
        line += &format!(" {:?} {:?}", estimate.mean, estimate.interval);
    }
    line
}

#[test]
fn seeds_give_what_they_gave() {
    let demands = [Demand::poisson(6.0), Demand::gamma(9000.0, 7000.0), Demand::history(&[0.0, 2.5, 11.0])];
    let demands = demands.map(Result::unwrap);
    let supplies = [
        Supply::bernoulli(0.8, 1.0),
        Supply::bernoulli(0.9, 2.4),
        Supply::markov(0.05, 0.3, 2.0),
        Supply::lead_time_table(&[1.0, 2.0, 5.0], &[0.6, 0.3, 0.1]),
    ];
    let supplies = supplies.map(Result::unwrap);
    let goal = Goal::min_cost(9.3).unwrap();
    let mut lines = Vec::new();
    for (index, supply) in supplies.iter().enumerate() {
        let demand = &demands[index % demands.len()];
        let level = (4.0 * demand.moments().mean) as u64;
        let seed = index as u64;
        for review in [1, 3] {
            let site = SingleSite::new(demand.clone(), supply.clone(), 1.1, goal).unwrap();
            let site = site.with_review_period(review).unwrap();
            let figures = run(demand, &[Stage::of_site(&site, level).unwrap()], seed);
            lines.push(format!("supply {index}, review {review}: {figures}"));
            for method in [Method::Bootstrap, Method::Simulation] {
                let mut fit = Approximation::fit(method, &site, seed).unwrap();
                let quantile = fit.level(0.9, Rounding::Up).unwrap();
                let share = fit.cumulative(level).unwrap();
                lines.push(format!("supply {index}, review {review}, {method:?}: {quantile} {share:?}"));
            }
        }
        let mut stages = Vec::new();
        for (offset, holding_cost) in [2.1, 1.3, 0.7].into_iter().enumerate() {
            let supply = supplies[(index + offset) % supplies.len()].clone();
            stages.push(Stage::new(supply, holding_cost, level / (offset as u64 + 1)).unwrap());
        }
        lines.push(format!("chain from supply {index}: {}", run(demand, &stages, seed)));
    }
    let released: Vec<&str> = include_str!("seeds.txt").lines().collect();
    assert_eq!(lines.len(), released.len());
    for (line, released) in lines.iter().zip(released) {
        assert_eq!(line, released);
    }
}
