//! The lessons on ordering in batches, and on customers who leave.

use basestock::{Demand, Rule, RulePerformance, Supply, Terms};

use crate::axes::{COST, LEVEL};
use crate::cases::site_with_terms;
use crate::curves::{Points, evenly_spaced};
use crate::report::{Exercise, Scale, Style};
use crate::run::{Outcome, Run};

pub fn batches(run: &mut Run) -> Outcome {
    let mean = run.value("mean");
    let order_cost = run.value("order_cost");
    let site_at = |order_cost| {
        let terms = Terms::default().with_ordering(order_cost, 1, 1)?;
        site_with_terms(&Demand::poisson(mean)?, Supply::bernoulli(0.9, 2.0)?, 19.0, &terms)
    };
    let size = |figures: &RulePerformance| mean / figures.orders_per_period;
    let mut site = site_at(order_cost)?;
    let best = site.optimal()?;
    let mut rules = Vec::new();
    for span in evenly_spaced(1.0, 2.5 * size(&best), 50) {
        rules.push(site.best_with_span(span as u64)?);
    }
    rules.dedup_by(|next, kept| size(next) < 1.01 * size(kept));
    let line = |cost: fn(&RulePerformance) -> f64| rules.iter().map(|rule| (size(rule), cost(rule))).collect();
    let caption = "Delivery takes a period, 1 in 10 is missed, and a backorder costs 19.";
    run.figure("Cost at each order size", caption, ("Typical order, units", Scale::Plain), COST)
        .line("Total", line(|rule| rule.cost))
        .line("Stock and shortages", line(|rule| rule.cost - rule.ordering_cost))
        .line("Ordering", line(|rule| rule.ordering_cost))
        .mark("Best", size(&best), best.cost);
    run.report.finding = format!(
        "At {} or less, order up to {}: about {:.0} units every {:.1} periods. Topping up in every period would cost \
         {:.0}% more.",
        best.rule.reorder_point,
        best.rule.base_stock,
        size(&best),
        1.0 / best.orders_per_period,
        100.0 * (rules[0].cost / best.cost - 1.0).max(0.0)
    );
    run.note(
        "Each order costs the same, whatever its size. Order twice as much and you pay that half as often, but the \
         extra units wait on the shelf. So you let stock fall to a min, and only then order up to a max.",
    );
    run.note(&format!(
        "For steady demand the two balance at the economic order quantity, √(2 × {order_cost} × {mean} ÷ 1) = {:.0}. \
         The total is flat around its lowest point, so rounding to a pack costs little.",
        site.economic_order_quantity()
    ));

    let dearer_cost = 4.0 * order_cost;
    let new_size = size(&site_at(dearer_cost)?.optimal()?);
    run.report.exercise = Some(Exercise {
        question: format!(
            "An order becomes four times as dear, at {dearer_cost}. How many units are in a typical order now?"
        ),
        answer: new_size,
        tolerance: (0.2 * new_size).round().max(1.0),
        hint:
            "The ordering curve becomes four times as high, and the other stays. If orders were twice as large, what \
               would each of the two cost?"
                .to_owned(),
        explanation: format!(
            "The typical order goes from {:.0} to {new_size:.0} units. It grows about with the square root of the \
             order cost, so four times the cost at most doubles it, give or take a period's demand.",
            size(&best)
        ),
    });
    Ok(())
}

pub fn customers_leave(run: &mut Run) -> Outcome {
    let cost = run.value("shortage_cost");
    let delivery_time = run.value("delivery_time");
    let sites_at = |delivery_time: f64| -> Outcome<_> {
        let supply = Supply::bernoulli(1.0, delivery_time + 1.0)?;
        let site = |terms| site_with_terms(&Demand::poisson(5.0)?, supply.clone(), cost, &terms);
        Ok([site(Terms::default())?, site(Terms::default().with_lost_sales())?])
    };
    let [mut waiting, mut leaving] = sites_at(delivery_time)?;
    let if_waiting = waiting.optimal()?;
    let if_leaving = leaving.optimal()?;
    let [waiting_level, leaving_level] = [if_waiting, if_leaving].map(|best| best.rule.base_stock);
    let mut waiting_costs = Points::new();
    let mut leaving_costs = Points::new();
    for level in leaving_level.saturating_sub(5)..=waiting_level + 5 {
        let rule = Rule::base_stock(level)?;
        waiting_costs.push((level as f64, waiting.evaluate(rule)?.cost));
        leaving_costs.push((level as f64, leaving.sketch(rule)?.cost));
    }
    waiting_costs.retain(|&(_, cost)| cost < 3.0 * if_waiting.cost);
    let marks = vec![(waiting_level as f64, if_waiting.cost), (leaving_level as f64, if_leaving.cost)];
    let caption = "Demand is 5 a period on average, and the supplier never fails.";
    run.figure("Cost at each level", caption, LEVEL, COST)
        .line("Customers wait", waiting_costs)
        .line("Customers leave", leaving_costs)
        .add("", Style::Marks, marks);
    let method = if if_leaving.cost_error.is_some() { " The second figure is simulated." } else { "" };
    run.report.finding =
        format!("If customers wait, keep {waiting_level} units. If they leave, keep {leaving_level}.{method}");
    run.note(
        "A customer who waits costs you in every period until the goods come, and then takes them. One who leaves \
         costs you once, and the next delivery is still there for others. So the same cost calls for less stock, the \
         more so the longer a delivery takes.",
    );
    run.note(
        "In practice a lost sale is often the dearer of the two, since it takes the whole margin. Ask which your \
         customers do before you put a figure on a shortage.",
    );

    let other_time = if delivery_time == 0.0 { 4.0 } else { 0.0 };
    let [mut waiting, mut leaving] = sites_at(other_time)?;
    let other_waiting_level = waiting.optimal()?.rule.base_stock;
    let answer = leaving.optimal()?.rule.base_stock;
    let why = if other_time == 0.0 {
        "With deliveries at once, nobody waits for more than one period, so waiting and leaving cost the same."
    } else {
        "A backorder can now be charged for several periods, and a lost sale still only once."
    };
    run.report.exercise = Some(Exercise {
        question: format!(
            "With a lead time of {other_time}, customers who wait call for {other_waiting_level} units. What is the \
             best level if they leave?"
        ),
        answer: answer as f64,
        tolerance: if other_time == 0.0 { 0.0 } else { 1.0 },
        hint: "For how many periods would a customer who waits be charged, and how often one who leaves?".to_owned(),
        explanation: format!("It is {answer}. {why}"),
    });
    Ok(())
}
