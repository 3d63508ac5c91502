//! The lessons. Each exercise asks about a case that its picture does not show.

use basestock::{Approximation, Demand, Method, Performance, Rounding};

use crate::experiments::*;
use crate::report::{Exercise, Scale, Style};
use crate::run::{Outcome, Run};

fn percent(share: f64) -> String {
    format!("{:.1}%", 100.0 * share)
}

fn ask(run: &mut Run, question: String, answer: f64, tolerance: f64, explanation: String) {
    run.report.exercise = Some(Exercise { question, answer, tolerance, explanation });
}

pub fn critical_ratio(run: &mut Run) -> Outcome {
    let cost = run.one("backorder_cost");
    let mut site = site(&Demand::poisson(run.one("mean"))?, 1.0, cost)?;
    let (best, top) = (site.optimal()?, site.level_for_service(0.9999)? + 2);
    let level = best.base_stock as f64;
    run.figure(
        "The chance that a level is enough",
        "The best level is the first to reach the ratio.",
        LEVEL,
        PROBABILITY,
    )
    .add("Chance of enough", Style::Bars, by_level(top, &mut |units| site.cumulative(units))?)
    .add("Critical ratio", Style::Reference, vec![(0.0, ratio(cost)), (top as f64, ratio(cost))])
    .add(format!("Level {level}"), Style::Marks, vec![(level, best.service_level)]);
    run.report.finding = format!("Be {} sure: {cost} ÷ ({cost} + 1). That takes {level} units.", percent(ratio(cost)));
    run.note("Think about one more unit. If demand leaves it on the shelf, it costs you the holding cost h, here 1. If demand needs it, it saves you the backorder cost b.");
    run.note("So keep adding units while the chance of not needing one, times h, is below the chance of needing it, times b. The two balance when the chance of having enough is b ÷ (b + h): the critical ratio.");
    let doubled = optimum_at(&mut site, 2.0 * cost)?.base_stock as f64;
    let explanation = format!(
        "The level goes from {level} to {doubled}. The ratio only moves from {} to {}, and near the peak of demand each unit adds a lot of certainty.",
        percent(ratio(cost)),
        percent(ratio(2.0 * cost))
    );
    ask(
        run,
        format!("The backorder cost doubles to {}. What is the best level now?", 2.0 * cost),
        doubled,
        0.0,
        explanation,
    );
    Ok(())
}

pub fn missed_delivery(run: &mut Run) -> Outcome {
    let (demand, reliability) = (Demand::poisson(run.one("mean"))?, run.one("reliability"));
    let level = |reliability| Ok(site(&demand, reliability, 1.0)?.level_for_service(0.95)? as f64);
    let (mut own, mut flawless) = (site(&demand, reliability, 1.0)?, site(&demand, 1.0, 1.0)?);
    let top = own.level_for_service(0.99)?.max(4 * demand.moments().mean as u64);
    run.figure("The demand that stock must cover", "Each further hump is one more miss in a row.", NEED, PROBABILITY)
        .add("This supplier", Style::Bars, by_level(top, &mut |units| own.probability(units))?)
        .add("Never misses", Style::Reference, by_level(top, &mut |units| flawless.probability(units))?)
        .add(
            "Enough in 95% of periods",
            Style::Marks,
            vec![(level(reliability)?, own.probability(level(reliability)? as u64)?)],
        );
    run.report.finding = format!(
        "To have enough in 95% of periods you need {} units, against {} with a supplier that never misses.",
        level(reliability)?,
        level(1.0)?
    );
    run.note("When a delivery comes, the shelf is full again and has to last one period. When it is missed, the same stock has to last two. After two misses in a row, three.");
    run.note("The mean hardly shows this. What matters is whether misses are more common than the shortages you will accept: once they are, you must stock for a whole further period.");
    let other = if reliability == 0.97 { 0.93 } else { 0.97 };
    let explanation = format!(
        "It takes {} units. This supplier misses {} of deliveries, and you accept a shortage in 5% of periods: stock must reach the second hump only when misses outnumber those.",
        level(other)?,
        percent(1.0 - other)
    );
    ask(
        run,
        format!("Another supplier has a reliability of {other}. What level gives enough in 95% of periods?"),
        level(other)?,
        2.0,
        explanation,
    );
    Ok(())
}

pub fn service_and_fill(run: &mut Run) -> Outcome {
    let (level, sd) = (run.one("level"), run.one("sd"));
    let mut own = site(&Demand::gamma(20.0, sd)?, 0.95, 1.0)?;
    let (at, top) = (own.evaluate(level as u64)?, 60.max(level as u64));
    let mut line = |figure: fn(Performance) -> f64| by_level(top, &mut |level| own.evaluate(level).map(figure));
    run.figure(
        "Two measures of service",
        "Demand is 20 a week on average, and 1 delivery in 20 is missed.",
        LEVEL,
        ("Share", Scale::Share),
    )
    .line("Service level", line(|at| at.service_level)?)
    .line("Fill rate", line(|at| at.fill_rate)?)
    .add("", Style::Marks, vec![(level, at.service_level), (level, at.fill_rate)]);
    run.report.finding = format!(
        "With {level} units, {} of weeks have no shortage, and {} of demand is met at once.",
        percent(at.service_level),
        percent(at.fill_rate)
    );
    run.note("The service level counts weeks: one that ends a single unit short is as bad as one that ends a hundred short. The fill rate counts units, and even in a short week most customers are served.");
    run.note("So a promise of “95% service” can mean very different stock. Ask which of the two is meant.");
    let steady = site(&Demand::gamma(20.0, 3.0)?, 1.0, 1.0)?.evaluate(20)?;
    let explanation = format!(
        "The fill rate is {}, though only {} of weeks have no shortage. Shortages are common but small.",
        percent(steady.fill_rate),
        percent(steady.service_level)
    );
    let question = "A shop with a flawless supplier sells 20 a week, give or take 3, and keeps no safety stock. What is its fill rate, in percent?";
    ask(run, question.to_owned(), 100.0 * steady.fill_rate, 3.0, explanation);
    Ok(())
}

pub fn normal_formula(run: &mut Run) -> Outcome {
    let cost = run.one("backorder_cost");
    let mut site = site(&Demand::poisson(20.0)?, run.one("reliability"), cost)?;
    let (best, normal, mut fit) =
        (site.optimal()?, site.normal_formula()?, Approximation::fit(Method::Normal, &site, 0)?);
    let top = site.level_for_service(0.998)?.max(best.base_stock + 5);
    run.figure("The bell curve and the truth", "Both have the same mean and variance.", NEED, PROBABILITY)
        .add("Exact", Style::Bars, by_level(top, &mut |units| site.probability(units))?)
        .line("Normal", masses(&by_level(top, &mut |units| fit.cumulative(units))?))
        .add("Formula", Style::Marks, vec![(normal.base_stock as f64, site.probability(normal.base_stock)?)])
        .add("Best", Style::Marks, vec![(best.base_stock as f64, site.probability(best.base_stock)?)]);
    let extra = normal.percent_over(&best).unwrap_or(0.0).max(0.0);
    run.report.finding = format!(
        "The formula says {}, the best level is {}, and the difference costs {extra:.1}% more.",
        normal.base_stock, best.base_stock
    );
    run.note("The textbook sets the level at the mean plus some standard deviations, as if demand over the lead time were a bell curve. Missed deliveries make it a narrow peak with a long tail instead.");
    run.note("A bell curve with the same spread is too wide at the peak and too thin far out. So it stocks too much for a modest target and too little for a high one, where mistakes cost most.");
    let dearer = extra_costs(&mut site, Method::Normal, &[4.0 * cost], Rounding::Up, 0)[0].unwrap_or(0.0);
    let explanation = format!(
        "It costs {dearer:.1}% more, against {extra:.1}% now. The level is now read further out in the tail, where the two shapes differ in another way."
    );
    ask(
        run,
        format!(
            "Backorders become four times as dear, at {}. By how many percent does the formula now cost more than the best level?",
            4.0 * cost
        ),
        dearer,
        (dearer / 4.0).max(2.0),
        explanation,
    );
    Ok(())
}

pub fn stock_in_a_chain(run: &mut Run) -> Outcome {
    let (demand, cost, reliability) = (Demand::poisson(10.0)?, run.one("distributor_cost"), run.one("reliability"));
    let levels = |reliability| Ok(chain(&demand, reliability, cost, 20.0)?.optimal()?.base_stocks());
    let x = ("Distributor's holding cost (the retailer's is 1)", Scale::Plain);
    let caption = "Once the distributor is as dear as the retailer, it keeps nothing.";
    chapter_4::sweep(run, "Where the stock sits", caption, x, &spread(0.05, 1.2, 46), &|cost| {
        chain(&demand, reliability, cost, 20.0)
    })?;
    let (now, other) = (levels(reliability)?, if reliability > 0.65 { 0.6 } else { 0.9 });
    run.report.figures[0].add("", Style::Marks, now.iter().map(|&level| (cost, level as f64)).collect());
    run.report.finding = format!("The retailer keeps {} units and the distributor {}.", now[0], now[1]);
    run.note("Only stock at the retailer can meet a customer today, but stock at the distributor is usually cheaper to hold. It can reach the shop in time for next week.");
    run.note("So each stage guards against its own risk: the retailer against a busy week, and the distributor against a supplier that does not deliver.");
    let then = levels(other)?;
    let why = if then[0] == now[0] {
        "The retailer's level depends on costs and demand, not on the supplier."
    } else {
        "The retailer's level moves only because the distributor keeps nothing in at least one of the two cases."
    };
    let explanation =
        format!("The retailer keeps {}, and the distributor goes from {} to {}. {why}", then[0], now[1], then[1]);
    ask(
        run,
        format!("The supplier's reliability changes to {other}. How many units should the retailer keep?"),
        then[0] as f64,
        0.0,
        explanation,
    );
    Ok(())
}
