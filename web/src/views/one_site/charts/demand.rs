//! Lead-time demand, with the level across it.

use basestock_scenario::series::{Bin, SiteSeries};

use crate::chart::{Axis, Band, MarkShape, Plot, Tone, bin_axis, bin_name, density, middle};
use crate::format::{percent, share, whole};
use crate::views::one_site::jobs::Solved;

pub fn caption(solved: Solved) -> String {
    let report = solved.report;
    let Some(tried) = report.what_if else {
        let can_be_late = report.periods_covered.sd > 0.0;
        let lesson =
            if can_be_late { "Late deliveries stretch the tail." } else { "Demand beyond the level is a shortage." };
        return format!("{lesson} Drag the level.");
    };
    let level = whole(tried.base_stock);
    if let Some(service) = solved.service(tried) {
        return format!("Keeping {level} gives {}.", service.in_words());
    }
    match tried.excess_percent {
        Some(excess) => format!("Keeping {level} costs {} more than the best level.", percent(excess)),
        None => format!("Keeping {level} gives a fill rate of {}.", share(tried.fill_rate)),
    }
}

pub fn plot(solved: Solved, series: &SiteSeries) -> Plot {
    let bins = &series.lead_time_demand;
    let shown = solved.level_in_hand();
    let best = solved.report.optimal;
    let x = bin_axis("Lead-time demand, units", bins);
    let y = Axis::covering("Probability", bins.iter().map(density)).shares();
    let level = shown.base_stock as f64;
    let end = x.high;
    let top = y.high;
    let row = |bin: &Bin| (middle(bin), vec![bin_name(bin), share(bin.probability), share(bin.cumulative)]);
    let mut plot = Plot::new(x, y)
        .histogram(bins, |bin| if bin.to <= shown.base_stock { Tone::Accent } else { Tone::Warm })
        .mark(format!("Level {}", whole(shown.base_stock)), Tone::Ink, MarkShape::Pin, (level, 0.85 * top))
        .table(&["Probability", "This or less"], bins.iter().map(row));
    if shown.base_stock != best.base_stock {
        plot = plot.mark("Best", Tone::Muted, MarkShape::Pin, (best.base_stock as f64, 0.62 * top));
    }
    plot.bands.push(Band { from: level + 0.5, to: end, tone: Tone::Warm });
    let shortages = format!("Short in\n{} of\n{}s", share(1.0 - shown.service_level), solved.period);
    plot.mark(shortages, Tone::Warm, MarkShape::TextOnly, ((level + end) / 2.0, 0.36 * top))
}
