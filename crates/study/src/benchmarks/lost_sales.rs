//! Zipkin's test bed for lost sales, the same with longer delivery times, and a case with an order cost.

use basestock::{Demand, RulePerformance, Supply, Terms};

use super::published::{LONG_LEAD_TIMES, LOST_SALES, Shape, WITH_ORDER_COST};
use crate::axes::EXTRA_COST;
use crate::cases::site_with_terms;
use crate::comparison::Comparison;
use crate::curves::Points;
use crate::report::{Scale, Style};
use crate::run::{NamedDemand, Outcome, Run};

/// Two costs agree if they differ by at most this fraction of the reference cost.
const TOLERANCE: f64 = 0.01;
const CASE: [&str; 4] = ["Demand", "Lead time", "Lost sale", "Method"];

fn demand(shape: Shape) -> Outcome<NamedDemand> {
    Ok(match shape {
        Shape::Poisson => ("Poisson".to_owned(), Demand::poisson(5.0)?),
        Shape::Geometric => ("Geometric".to_owned(), Demand::geometric(1.0 / 6.0)?),
    })
}

/// The best base-stock policy, and the best capped base-stock policy.
fn best_rules(run: &Run, shape: Shape, delivery_time: f64, cost: f64) -> Outcome<[RulePerformance; 2]> {
    let supply = Supply::bernoulli(1.0, delivery_time + 1.0)?;
    let site = site_with_terms(&demand(shape)?.1, supply, cost, &Terms::default().with_lost_sales())?;
    let mut site = site.with_seed(run.seed);
    let plain = site.optimal()?;
    Ok([plain, site.capped()?.unwrap_or(plain)])
}

fn compare(table: &mut Comparison, case: (Shape, f64, f64), ours: RulePerformance, other: f64) -> Outcome {
    let (shape, delivery_time, cost) = case;
    let method = if ours.cost_error.is_some() { "simulated" } else { "exact" };
    let cells: [&dyn ToString; 4] = [&demand(shape)?.0, &delivery_time, &cost, &method];
    table.add_within(&cells, ours.cost, Some(other), 2, TOLERANCE * other);
    Ok(())
}

pub fn run(run: &mut Run) -> Outcome {
    let longest = run.value("delivery_time");
    let count = LOST_SALES.len() + LONG_LEAD_TIMES.len();
    let mut plain_costs = Comparison::default();
    let mut capped_costs = Comparison::default();
    let mut plain_gaps = Points::new();
    let mut capped_gaps = Points::new();
    for (index, (shape, [time, cost, least, printed, recomputed])) in LOST_SALES.into_iter().enumerate() {
        run.progress(index, count);
        if time <= longest {
            let [plain, capped] = best_rules(run, shape, time, cost)?;
            compare(&mut plain_costs, (shape, time, cost), plain, printed)?;
            compare(&mut capped_costs, (shape, time, cost), capped, recomputed)?;
            plain_gaps.push((time, 100.0 * (plain.cost / least - 1.0)));
            capped_gaps.push((time, 100.0 * (capped.cost / least - 1.0)));
        }
    }
    for (index, (shape, [time, cost, recomputed])) in LONG_LEAD_TIMES.into_iter().enumerate() {
        run.progress(LOST_SALES.len() + index, count);
        if time <= longest {
            let [_, capped] = best_rules(run, shape, time, cost)?;
            compare(&mut capped_costs, (shape, time, cost), capped, recomputed)?;
        }
    }
    let caption = "Base stock falls behind as deliveries take longer. A cap on each order closes most of the gap.";
    run.figure("Cost above the best of all rules", caption, ("Lead time", Scale::Plain), EXTRA_COST)
        .add("Base stock", Style::Scatter, plain_gaps)
        .add("With a cap", Style::Scatter, capped_gaps);
    run.report.finding = format!(
        "{} of the {} printed base-stock costs, and {} of the {} capped costs, agree to within 1%.",
        plain_costs.agreeing, plain_costs.printed, capped_costs.agreeing, capped_costs.printed
    );
    run.note(
        "The paper prints the cost of the best base stock and the least cost of any rule. The capped costs are set \
         beside an independent computation. The case with an order cost is as quoted in NimaMan/invman.",
    );
    run.comparison_table("Base stock: Zipkin's Tables 3 and 4", &CASE, plain_costs);
    run.table("With a cap on each order", &[&CASE[..], &["Ours", "Recomputed", "Agrees"]].concat(), capped_costs.rows);
    with_order_cost(run)?;
    run.demands(&[demand(Shape::Poisson)?, demand(Shape::Geometric)?]);
    Ok(())
}

fn with_order_cost(run: &mut Run) -> Outcome {
    let terms = Terms::default().with_lost_sales().with_ordering(5.0, 1, 1)?;
    let best = site_with_terms(&Demand::poisson(5.0)?, Supply::bernoulli(1.0, 3.0)?, 14.0, &terms)?.optimal()?;
    let [min, max, cost] = WITH_ORDER_COST;
    let mut comparison = Comparison::default();
    comparison.add_within(&[&"Min"], best.rule.reorder_point as f64, Some(min), 0, 0.0);
    comparison.add_within(&[&"Max"], best.rule.base_stock as f64, Some(max), 0, 0.0);
    comparison.add_within(&[&"Cost"], best.cost, Some(cost), 2, 0.005);
    let title = "Bijvank, Bhulai and Huh: Poisson demand, a lead time of 2, 14 a lost sale and 5 an order";
    run.comparison_table(title, &["Figure"], comparison);
    Ok(())
}
