//! The working for K, the number of periods that stock must cover: the protection interval L + R, and any delay.

use basestock_scenario::Supply;
use leptos::prelude::*;

use crate::format::Period;
use crate::views::one_site::jobs::Solved;
use crate::widgets::formula;
use crate::widgets::formula_numbers::{precise, short};

/// The most terms that are written out in a sum over a lead-time table.
const LISTED_ROWS: usize = 8;

/// One term of a sum, in symbols and in this scenario's numbers.
struct Term {
    symbols: String,
    numbers: String,
}

/// One of the independent parts that add up to K.
struct Part {
    symbols: String,
    sentence: String,
    distribution: Option<String>,
    mean: Term,
    /// The part's variance, or `None` if it is constant.
    variance: Option<Term>,
}

pub fn derivation(solved: Solved) -> AnyView {
    let Solved { scenario, report, period } = solved;
    let supply = &scenario.site.supply;
    if matches!(supply, Supply::LeadTimeTable { overtaking: Some(true), .. }) {
        return with_overtaking(solved).into_any();
    }
    let review = scenario.review_period.filter(|&review| review > 1);
    let mut parts = supply_parts(supply, review, period);
    if report.working.as_ref().is_some_and(|working| working.overdue.is_some()) {
        // With a capacity or short deliveries, missed deliveries count in the overdue amount and not in K.
        parts.truncate(1);
    }
    parts.insert(1, review.map_or_else(|| one_period(period), |review| wait(review, period)));
    let symbols: Vec<&str> = parts.iter().map(|part| part.symbols.as_str()).collect();
    let means: Vec<&Term> = parts.iter().map(|part| &part.mean).collect();
    let variances: Vec<&Term> = parts.iter().filter_map(|part| part.variance.as_ref()).collect();
    let explained = |part: &Part| {
        view! { <p>{part.sentence.clone()}</p>{part.distribution.as_deref().map(formula)} }
    };
    let covered = report.periods_covered;
    view! {
        <h3>"The periods that stock must cover"</h3>
        {formula(&format!("K = {}", symbols.join(" + ")))}
        {parts.iter().map(explained).collect_view()}
        <p>"The textbook's protection interval is L + R. It is what stock must cover until the next order has arrived, if that order is on time."</p>
        {formula(&sum("E ( K )", &means, covered.mean))}
        {formula(&sum("Var ( K )", &variances, covered.sd * covered.sd))}
    }
    .into_any()
}

fn with_overtaking(Solved { scenario, report, period }: Solved) -> impl IntoView + use<> {
    let covered = report.periods_covered;
    let (count, waits) = match scenario.review_period.filter(|&review| review > 1) {
        None => ("K = 1 + ∑ _ { j ≥ 1 } B _ j , ; P ( B _ j = 1 ) = P ( L ≥ j )", String::new()),
        Some(review) => (
            "K = U + R ∑ _ { j ≥ 0 } B _ j , ; P ( B _ j = 1 ) = P ( L ≥ U + j R )",
            format!(
                " You order every R = {review} {period}s, and U counts the {period}s since the last order, this one included."
            ),
        ),
    };
    view! {
        <h3>"The periods that stock must cover"</h3>
        <p>
            "Each order draws its own L: a lead time from your table. Stock must cover this "{period.0}"'s demand, and the \
             demand that each order still under way was to replace, and B is 1 for such an order."
            {waits}
        </p>
        {formula(count)}
        {formula(&format!("E ( K ) = {} , ; Var ( K ) = {}", short(covered.mean), short(covered.sd * covered.sd)))}
        <p>"The mean is as if orders came in turn. The variance is no more, since one late order holds up no other."</p>
    }
}

fn sum(name: &str, terms: &[&Term], total: f64) -> String {
    let total = short(total);
    if terms.is_empty() {
        return format!("{name} = {total}");
    }
    let symbols = terms.iter().map(|term| term.symbols.as_str()).collect::<Vec<_>>().join(" ; + ");
    let numbers = terms.iter().map(|term| term.numbers.as_str()).collect::<Vec<_>>().join(" ; + ");
    if numbers == total {
        format!("{name} = {symbols} = {total}")
    } else {
        format!("{name} = {symbols} ; = {numbers} ; = {total}")
    }
}

fn term(symbols: &str, numbers: String) -> Term {
    Term { symbols: symbols.to_owned(), numbers }
}

fn supply_parts(supply: &Supply, review: Option<u64>, period: Period) -> Vec<Part> {
    let (lead_time, delay) = match *supply {
        Supply::Bernoulli { reliability, lead_time, .. } => {
            (lead_time, (reliability < 1.0).then(|| misses(reliability)))
        }
        Supply::Markov { failure_probability, recovery_probability, lead_time, .. } => {
            (lead_time, (failure_probability > 0.0).then(|| outages(failure_probability, recovery_probability)))
        }
        Supply::LeadTimeTable { ref periods, ref probabilities, .. } => {
            return vec![table(periods, probabilities, period)];
        }
    };
    let mut parts = vec![nominal(lead_time - 1.0, period)];
    parts.extend(delay.map(|delay| in_cycles(delay, review)));
    parts
}

/// `lead_time` is the time from order to shelf, which is one period less than the scenario's `lead_time`.
fn nominal(lead_time: f64, period: Period) -> Part {
    let mut sentence = format!("L is your lead time of {}.", period.count(lead_time));
    let fraction = lead_time.fract();
    let mut variance = None;
    if fraction > 0.0 {
        let share = short(fraction);
        let below = lead_time.floor();
        sentence += &format!(
            " Stock is counted in whole {period}s, so L is {} for a share s = {share} of orders and {below} for the \
             rest.",
            below + 1.0
        );
        variance = Some(term("s ( 1 − s )", format!("{share} × {}", short(1.0 - fraction))));
    }
    let mean = term(if fraction > 0.0 { "E ( L )" } else { "L" }, short(lead_time));
    Part { symbols: "L".to_owned(), sentence, distribution: None, mean, variance }
}

fn misses(reliability: f64) -> Part {
    let comes = precise(reliability);
    let fails = precise(1.0 - reliability);
    Part {
        symbols: "N".to_owned(),
        sentence: "N is the number of deliveries in a row that have been missed.".to_owned(),
        distribution: Some(format!("P ( N = n ) = α ( 1 − α ) ^ n ; = {comes} × {fails} ^ n")),
        mean: term("{ 1 − α } / α", format!("{fails} / {comes}")),
        variance: Some(term("{ 1 − α } / { α ^ 2 }", format!("{fails} / {{ {comes} ^ 2 }}"))),
    }
}

fn outages(failure: f64, recovery: f64) -> Part {
    let f = precise(failure);
    let r = precise(recovery);
    let down = precise(failure / (failure + recovery));
    Part {
        symbols: "N".to_owned(),
        sentence: "N is the number of deliveries in a row that have been missed, and d is the share of time that the \
                   supplier is down."
            .to_owned(),
        distribution: Some(format!(
            "d = f / {{ f + r }} = {f} / {{ {f} + {r} }} = {down} , ; P ( N > n ) = d ( 1 − r ) ^ n"
        )),
        mean: term("d / r", format!("{down} / {r}")),
        variance: Some(term(
            "{ d ( 2 − r − d ) } / { r ^ 2 }",
            format!("{{ {down} × ( 2 − {r} − {down} ) }} / {{ {r} ^ 2 }}"),
        )),
    }
}

/// Scales a delay by the review period, because each missed delivery then adds a whole order cycle.
fn in_cycles(delay: Part, review: Option<u64>) -> Part {
    let Some(review) = review else { return delay };
    let scaled = |by: &str, number: String, term: Term| Term {
        symbols: format!("{by} {}", term.symbols),
        numbers: format!("{number} × {}", term.numbers),
    };
    Part {
        symbols: format!("R {}", delay.symbols),
        sentence: format!("{} Each costs a whole order cycle, of length R.", delay.sentence),
        distribution: delay.distribution,
        mean: scaled("R", review.to_string(), delay.mean),
        variance: delay.variance.map(|variance| scaled("R ^ 2", format!("{review} ^ 2"), variance)),
    }
}

fn table(lead_times: &[f64], probabilities: &[f64], period: Period) -> Part {
    let total: f64 = probabilities.iter().sum();
    let rows = || lead_times.iter().zip(probabilities).map(|(&time, &chance)| (time - 1.0, chance / total));
    let mean = short(rows().map(|(time, chance)| time * chance).sum());
    let mut sentence = "L is a lead time from your table. Each has its chance p.".to_owned();
    let means = rows().map(|(time, chance)| format!("{} × {}", precise(chance), short(time)));
    let squares = rows().map(|(time, chance)| format!("{} × ( {} − {mean} ) ^ 2", precise(chance), short(time)));
    let mut variance = term("∑ p ( L − E ( L ) ) ^ 2", listed(squares.collect()));
    let splitting: f64 = rows().map(|(time, chance)| chance * time.fract() * (1.0 - time.fract())).sum();
    if splitting > 0.0 {
        sentence += &format!(" Stock is counted in whole {period}s, so a fraction s is split between its neighbours.");
        variance.symbols += " ; + ∑ p s ( 1 − s )";
        variance.numbers += &format!(" ; + {}", short(splitting));
    }
    let mean = term("∑ p L", listed(means.collect()));
    Part { symbols: "L".to_owned(), sentence, distribution: None, mean, variance: Some(variance) }
}

fn listed(mut terms: Vec<String>) -> String {
    if terms.len() > LISTED_ROWS {
        terms.truncate(LISTED_ROWS - 1);
        terms.push("⋯".to_owned());
    }
    terms.join(" ; + ")
}

fn one_period(period: Period) -> Part {
    Part {
        symbols: "R".to_owned(),
        sentence: format!("R is the review period: you order every {period}, so it is 1."),
        distribution: None,
        mean: term("R", "1".to_owned()),
        variance: None,
    }
}

fn wait(review: u64, period: Period) -> Part {
    Part {
        symbols: "U".to_owned(),
        sentence: format!(
            "You order every R = {review} {period}s. U counts the {period}s since a delivery was due, this one \
             included. It is equally likely to be 1 to R."
        ),
        distribution: None,
        mean: term("{ R + 1 } / 2", format!("{{ {review} + 1 }} / 2")),
        variance: Some(term("{ R ^ 2 − 1 } / 12", format!("{{ {review} ^ 2 − 1 }} / 12"))),
    }
}
