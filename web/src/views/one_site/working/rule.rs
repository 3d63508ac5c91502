//! How the best rule is found under terms, by whichever method applies.

use basestock_scenario::report::{PositionShare, Working};
use leptos::prelude::*;

use crate::format::{amount, decimals, signed, whole};
use crate::views::one_site::jobs::Solved;
use crate::views::one_site::rule::name;
use crate::widgets::formula_numbers::{precise, short};
use crate::widgets::{DataTable, Fold, formula, texts};

pub fn derivation(solved: Solved, working: &Working) -> impl IntoView + use<> {
    let best = solved.report.optimal;
    let method = if let Some(periods) = working.simulated_periods {
        simulated(solved, periods).into_any()
    } else if let Some(states) = working.states {
        chain(states).into_any()
    } else if solved.has_lost_sales() && best.min() < 0 {
        view! { <p>"Every rule that orders costs more than losing all sales."</p> }.into_any()
    } else if solved.has_lost_sales() {
        immediate_delivery(solved).into_any()
    } else if solved.has_order_terms() {
        positions(&working.position).into_any()
    } else {
        view! { <p>"Stock ends a period at the level "<var>"S"</var>" less "<var>"X"</var>", whose distribution is known exactly."</p> }
            .into_any()
    };
    view! {
        <h3>{if solved.has_order_terms() { "The best min and max" } else { "The best level" }}</h3>
        {solved.has_order_terms().then(|| order(solved))}
        {method}
        <p>{choice(solved, working)}</p>
        {cap(solved)}
    }
}

fn order(solved: Solved) -> impl IntoView + use<> {
    let ordering = solved.scenario.terms.ordering.unwrap_or_default();
    let mut size = "S − x".to_owned();
    if let Some(minimum @ 2..) = ordering.minimum {
        size = format!("max ( {size} , {minimum} )");
    }
    if let Some(pack @ 2..) = ordering.pack {
        size = format!("{pack} × ⌈ {{ {size} }} / {pack} ⌉");
    }
    let amount = if ordering.smallest_order() > 1 { "enough to reach at least" } else { "up to" };
    view! {
        <p>
            "The position "<var>"x"</var>" is "{solved.position()}". When it is at the min "
            <var>"s"</var>" or below, you order "{amount}" the max "<var>"S"</var>":"
        </p>
        {formula(&format!("order = {size}"))}
    }
}

fn positions(shares: &[PositionShare]) -> impl IntoView + use<> {
    let row = |&PositionShare { from, to, share }: &PositionShare| {
        let range = if from == to { signed(to) } else { format!("{} to {}", signed(from), signed(to)) };
        vec![range, decimals(share, 6)]
    };
    let rows = StoredValue::new(shares.iter().rev().map(row).collect::<Vec<_>>());
    view! {
        <p>
            "The position after ordering, "<var>"y"</var>", moves with demand alone, whatever the supplier does. \
             Stock ends a period at "<var>"y"</var>" less "<var>"X"</var>". So each figure is that of a plain level "
            <var>"y"</var>", averaged over the long-run shares "<var>"π"</var>" of the positions:"
        </p>
        {formula("service~level = ∑ _ y π ( y ) P ( X ≤ y )")}
        <Fold title="The share of each position" class="twin">
            <DataTable name="Shares of the position" columns=texts(["Position, y", "Share, π"]) rows=rows.get_value() />
        </Fold>
    }
}

fn immediate_delivery(Solved { report, .. }: Solved) -> impl IntoView + use<> {
    let best = report.optimal;
    let lost = format!(
        "lost = μ ( 1 − fill~rate ) ; = {} × ( 1 − {} ) = {}",
        short(report.demand.mean),
        precise(best.fill_rate),
        short(best.lost_sales.unwrap_or(0.0))
    );
    view! {
        <p>
            "An order that comes, comes at once and fills the shelf. So the shelf is the same as if customers waited, \
             and what they would have waited for is lost:"
        </p>
        {formula(&lost)}
    }
}

fn chain(states: u64) -> impl IntoView {
    view! {
        <p>
            "A lost sale is not reordered, so stock no longer follows from "<var>"X"</var>" alone. The stock, each \
             order under way and the supplier's state make a Markov chain, here of "{whole(states)}" states. Its \
             long-run shares give each figure exactly."
        </p>
    }
}

fn simulated(Solved { report, period, .. }: Solved, periods: u64) -> impl IntoView + use<> {
    let best = report.optimal;
    view! {
        <p>
            "No exact method fits this case, so rules are simulated, all on the same demands and deliveries. The winner \
             is then run for "{whole(periods)}" fresh "{period.0}"s, so that luck in the search does not flatter it. \
             Its cost is "{amount(best.cost)}" ± "{amount(best.cost_error.unwrap_or(0.0))}", with 95% confidence."
        </p>
    }
}

fn choice(solved: Solved, working: &Working) -> String {
    let best = solved.report.optimal;
    let search = match (solved.has_order_terms(), working.is_search_exhaustive) {
        (false, _) => "",
        (true, true) => "Every gap between min and max is tried or ruled out. ",
        (true, false) => "A sample of gaps between min and max is tried, and the search closes in on the best. ",
    };
    let rule = name(solved, best);
    match solved.service(best) {
        Some(service) => format!("{search}The cheapest that meets the target is {rule}, with {}.", service.in_words()),
        None => format!("{search}The cheapest is {rule}."),
    }
}

fn cap(solved: Solved) -> Option<impl IntoView + use<>> {
    let Solved { report, period, .. } = solved;
    let capped = report.capped?;
    let outcome = if capped.cost < report.optimal.cost {
        format!("Here {} costs {} a {period}.", name(solved, capped), amount(capped.cost))
    } else {
        "Here no cap helps.".to_owned()
    };
    Some(view! {
        <p>
            "After a busy spell the rule orders a lot at once, which arrives when the customers have gone. A cap on each \
             order evens that out. "{outcome}
        </p>
    })
}
