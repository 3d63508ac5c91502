//! A dual-sourcing test bed. Neither supplier fails: one is cheap and slow, and the other is expensive and immediate.

use basestock::{Backup, BackupRule, Demand, Goal, SingleSite, Supply, Terms, TwoSuppliers};

use super::published::TWO_SUPPLIERS;
use crate::axes::EXTRA_COST;
use crate::cases::uniform;
use crate::curves::Points;
use crate::report::{Scale, Style};
use crate::run::{Outcome, Run};

const REPLAYED_PERIODS: u64 = 1_000_000;
/// A rule counts as near-optimal if it costs at most this many percent more than the optimal policy.
const NEAR_OPTIMAL_PERCENT: f64 = 2.0;
const COLUMNS: [&str; 10] = [
    "Lead time",
    "Premium",
    "Holding",
    "Backorder",
    "Demand up to",
    "Level / cap / backup",
    "Our figure",
    "Replayed",
    "Least cost",
    "Replayed above it",
];

pub fn run(run: &mut Run) -> Outcome {
    let longest = run.value("delivery_time");
    let cases: Vec<_> = TWO_SUPPLIERS.into_iter().filter(|case| case[0] <= longest).collect();
    let mut rows = Vec::new();
    let mut gaps = Points::new();
    for (index, &[time, premium, holding_cost, backorder_cost, highest, least]) in cases.iter().enumerate() {
        run.progress(index, cases.len());
        let main = Supply::bernoulli(1.0, time + 1.0)?;
        let site =
            SingleSite::new(Demand::uniform(0.0, highest)?, main, holding_cost, Goal::min_cost(backorder_cost)?)?;
        let backup = Backup::new(Supply::bernoulli(1.0, 1.0)?, premium)?;
        let mut site = TwoSuppliers::new(site, Terms::default(), backup)?.with_seed(run.seed);
        let best = site.optimal()?;
        let replayed = replayed_cost(site.with_seed(run.seed + 1 + index as u64), best.rule)?;
        let gap = 100.0 * (replayed / least - 1.0);
        gaps.push((premium, gap));

        let mut row: Vec<_> =
            [time, premium, holding_cost, backorder_cost, highest].map(|input| input.to_string()).into();
        row.push(format_rule(best.rule));
        row.extend([best.cost, replayed, least].map(|cost| format!("{cost:.2}")));
        row.push(format!("{gap:.2}%"));
        rows.push(row);
    }
    let close = gaps.iter().filter(|&&(_, gap)| gap <= NEAR_OPTIMAL_PERCENT).count();
    let mean = gaps.iter().map(|&(_, gap)| gap).sum::<f64>() / gaps.len() as f64;
    let worst = gaps.iter().map(|&(_, gap)| gap).fold(f64::MIN, f64::max);
    run.report.finding = format!(
        "{close} of the {} rules cost within {NEAR_OPTIMAL_PERCENT}% of the best of all rules: {mean:.2}% more on average, \
         and {worst:.2}% at worst.",
        gaps.len()
    );
    run.note(
        "Both suppliers are flawless, and the backup delivers at once. Each rule is replayed for a million periods in \
         the simulator, on draws that the search has not seen. A replay is off by a few tenths of a percent, so it can \
         fall below the least cost.",
    );
    run.note("The least costs are from an independent value iteration. The figures that the authors logged are upper bounds.");
    let caption = "A rule of three numbers leaves little to gain.";
    run.figure("Cost above the best of all rules", caption, ("Premium", Scale::Plain), EXTRA_COST).add(
        "",
        Style::Scatter,
        gaps,
    );
    run.table("The rules and their costs", &COLUMNS, rows);
    run.demands(&[uniform(4.0)?, uniform(8.0)?]);
    Ok(())
}

fn replayed_cost(site: TwoSuppliers, rule: BackupRule) -> Outcome<f64> {
    let mut simulation = site.simulation(rule)?;
    let total: f64 = (0..REPLAYED_PERIODS).map(|_| simulation.step().cost).sum();
    Ok(total / REPLAYED_PERIODS as f64)
}

fn format_rule(rule: BackupRule) -> String {
    let level = rule.main.map(|main| main.base_stock as i64);
    let cap = rule.main.and_then(|main| main.largest_order).map(|units| units as i64);
    [level, cap, rule.backup_level].map(|number| number.map_or("–".to_owned(), |number| number.to_string())).join(" / ")
}
