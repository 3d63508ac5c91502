//! Gives each successor the history and the stock of the item that it replaces.

use basestock_import::weighted_mean;
use basestock_scenario::{Item, Observations};

use super::history::{History, NewHistory};
use super::links::{Link, Links, has_valid_figures};
use super::notices::{SuccessionNotices, name_beside};
use super::stock;
use crate::plan::defaults::Defaults;
use crate::succession_notice::SuccessionNotice;

pub fn apply(items: &mut [Item], links: &Links, defaults: &Defaults, notices: &mut SuccessionNotices) {
    for &Link { item, source } in &links.replacements {
        let [new, old] = items.get_disjoint_mut([item, source]).expect("no item replaces itself");
        // A successor with a bad figure keeps it, so that its error names that figure and no sum.
        let is_valid = has_valid_figures(defaults, &defaults.scenario.items[item]) && new.unreadable.is_none();
        let old_stock = old.stock.as_ref().map(stock::figures);
        let units_sold = old.observations.known().iter().fold(0.0, |sum, sale| sum + sale);
        // An item that has never sold and is not in the stock has none yet.
        let lacks_own_stock =
            new.stock.is_none() && (old.stock.is_none() || new.observations.iter().any(|&sale| sale > 0.0));
        let takes_stock = is_valid && !lacks_own_stock;
        if takes_stock && let Some(stock) = &mut old.stock {
            new.stock = Some(stock::combined(stock::take(stock), new.stock.take(), defaults));
        }
        if is_valid {
            summed(new, old).give_to(new);
        }
        (old.observations, old.prices, old.promotions) = (Observations::default(), None, None);
        old.discontinued = Some(true);

        let (predecessor, successor) = (name_beside(old, new), name_beside(new, old));
        notices.add(item, SuccessionNotice::Replaces { predecessor, units_sold, stock: old_stock, lacks_own_stock });
        notices.add(source, SuccessionNotice::Replaced { successor, stock: old_stock.filter(|_| takes_stock) });
    }
}

/// The sum of both histories. A period is missing if it is missing for an item that was on sale then.
fn summed(new: &Item, old: &Item) -> NewHistory {
    let (new, old, length) = History::pair(new, old);
    let launch = new.first_sale().unwrap_or(length);
    let old_life = old.first_sale().zip(old.last_sale()).map_or(0..0, |(first, last)| first..last + 1);
    let sales = |period: usize| match (period >= launch, old_life.contains(&period)) {
        (true, true) => new.sales(period) + old.sales(period),
        (true, false) => new.sales(period),
        (false, _) if old_life.is_empty() => new.sales(period),
        (false, _) => old.sales(period),
    };
    // Where neither sold anything, the figure is that of the latest item on sale. The plan is the successor's alone.
    let mixed = |figure: &dyn Fn(History, usize) -> f64| {
        let mix = |period: usize| {
            let sold = [new, old].map(|history| (figure(history, period), history.sales(period)));
            weighted_mean(sold.into_iter()).unwrap_or(figure(if period >= launch { new } else { old }, period))
        };
        (0..new.planned_length()).map(mix).collect()
    };
    NewHistory {
        sales: (0..length).map(sales).collect(),
        prices: mixed(&|history, period| history.price(period)),
        promotions: mixed(&|history, period| history.promotion(period)),
    }
}
