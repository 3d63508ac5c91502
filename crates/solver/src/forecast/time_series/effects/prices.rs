//! The effects of prices and promotions. Each item's coefficients are shrunk towards its product's, and those towards
//! the file's, by as much as the file shows them to be alike (empirical Bayes).

use alloc::{collections::BTreeMap, vec::Vec};
use core::array;

use libm::{exp, expm1};

use super::calendar::EventCalendar;
use super::design::{MarketPrices, PRICE, PROMOTION, REGRESSORS, Row, lasting_price};
use super::regression::{Coefficients, Regression, Score, log_uplift, uncertain_part};
use super::uplifts::{Uplift, Uplifts};
use crate::forecast::time_series::cycles::Cycles;
use crate::forecast::time_series::series::{SalesSeries, evenly_spaced};

/// Effects are measured within blocks of a quarter of weeks, or of four weeks of days.
const BLOCK_PERIODS: usize = 13;
const BLOCK_DAYS: usize = 28;
/// The file's coefficients are estimated from at most this many items, and a product's from this many of its locations.
const MAX_FILE_ITEMS: usize = 1_000;
const MAX_PRODUCT_ITEMS: usize = 100;
/// The number of times that the fit is repeated for the file, which starts from no effect, and for a product or an item.
const FILE_STEPS: usize = 5;
const LATER_STEPS: usize = 2;
/// The variances of the prior on the file's coefficients. The promotion and the price may have any effect, and the
/// other regressors need evidence.
const FILE_VARIANCES: Coefficients = [4.0, 9.0, 0.25, 0.04, 0.25, 1.0];
/// Items are assumed to differ by at least this share of those variances, whatever the file shows.
const MIN_VARIANCE_SHARE: f64 = 0.01;
/// The variance of an effect's logarithm, per unit of that logarithm, where the file has no evidence on it.
const PRIOR_UNCERTAINTY: f64 = 0.05;
/// That prior counts as this much of the sum of squares in the estimate, which is about one large promotion.
const PRIOR_UNCERTAINTY_WEIGHT: f64 = 1.0;
/// With less information than this, which is about one period at 10% off, the file does not show an effect at all.
const MIN_INFORMATION: f64 = 0.02;
/// An unknown price is expected to be like those of this many latest periods.
const LIKE_PERIODS: usize = 52;

pub struct PriceModel {
    block_length: usize,
    /// A new price is expected to stay once it has held for this many periods.
    lasting_periods: usize,
    markets: MarketPrices,
    file: Coefficients,
    products: BTreeMap<usize, Coefficients>,
    /// The variances of the coefficients among products, and among the locations of one product.
    product_variances: Coefficients,
    location_variances: Coefficients,
    /// The variance of an effect's logarithm per unit of that logarithm, as the file's past shows it and with the prior.
    measured_uncertainty: f64,
    uncertainty: f64,
    knows_promotions: bool,
    knows_prices: bool,
}

impl PriceModel {
    pub fn new(catalogue: &[SalesSeries], calendar: &EventCalendar, cycles: &Cycles) -> Self {
        let mut model = Self {
            block_length: if cycles.is_daily() { BLOCK_DAYS } else { BLOCK_PERIODS },
            lasting_periods: cycles.min_stoppage(),
            markets: MarketPrices::new(catalogue),
            file: [0.0; REGRESSORS],
            products: BTreeMap::new(),
            product_variances: FILE_VARIANCES,
            location_variances: FILE_VARIANCES,
            measured_uncertainty: 0.0,
            uncertainty: PRIOR_UNCERTAINTY,
            knows_promotions: false,
            knows_prices: false,
        };
        let priced: Vec<&SalesSeries> =
            catalogue.iter().filter(|series| !series.prices.is_empty() || !series.promotions.is_empty()).collect();
        let sample: Vec<(&SalesSeries, Regression)> = evenly_spaced(&priced, MAX_FILE_ITEMS)
            .filter_map(|&series| Some((series, model.regression(series, calendar)?)))
            .collect();
        if sample.is_empty() {
            return model;
        }
        let regressions = || sample.iter().map(|(_, regression)| regression);
        model.file = fit(regressions(), &[0.0; REGRESSORS], &FILE_VARIANCES, FILE_STEPS);
        let information = total_score(regressions(), &model.file).information;
        model.knows_promotions = information[PROMOTION][PROMOTION] > MIN_INFORMATION;
        model.knows_prices = information[PRICE][PRICE] > MIN_INFORMATION;

        let mut scores: BTreeMap<(Option<usize>, usize), Score> = BTreeMap::new();
        for (position, (series, regression)) in sample.iter().enumerate() {
            let key = (series.product, if series.product.is_some() { 0 } else { position });
            scores.entry(key).or_default().add(&regression.score(&model.file));
        }
        model.product_variances = variances_among(scores.into_values());
        model.fit_products(&priced, calendar);
        let located = sample
            .iter()
            .filter_map(|(series, regression)| Some(regression.score(model.products.get(&series.product?)?)));
        model.location_variances = variances_among(located);
        model.estimate_uncertainty(&sample);
        model
    }

    fn regression<'a>(&self, series: &SalesSeries<'a>, calendar: &EventCalendar) -> Option<Regression<'a>> {
        series.prices.iter().chain(series.promotions).any(|&value| value > 0.0).then(|| {
            let rows = self.markets.design(series);
            Regression::new(series.sales, rows, calendar.periods_with_events(series), self.block_length)
        })
    }

    fn fit_products(&mut self, priced: &[&SalesSeries], calendar: &EventCalendar) {
        let mut members: BTreeMap<usize, Vec<&SalesSeries>> = BTreeMap::new();
        for series in priced {
            if let Some(product) = series.product {
                members.entry(product).or_default().push(series);
            }
        }
        for (product, members) in members.into_iter().filter(|(_, members)| members.len() > 1) {
            let sampled = evenly_spaced(&members, MAX_PRODUCT_ITEMS);
            let regressions: Vec<Regression> = sampled.filter_map(|series| self.regression(series, calendar)).collect();
            self.products.insert(product, fit(regressions.iter(), &self.file, &self.product_variances, LATER_STEPS));
        }
    }

    fn coefficients(&self, series: &SalesSeries, regression: &Regression) -> Coefficients {
        let (means, variances) = match series.product.and_then(|product| self.products.get(&product)) {
            Some(product) => (product, &self.location_variances),
            None => (&self.file, &self.product_variances),
        };
        fit(core::iter::once(regression), means, variances, LATER_STEPS)
    }

    /// How far the file's past effects could be trusted. Where a promotion's effect varies much from one time to the
    /// next, the errors in those periods are far larger than in ordinary ones.
    fn estimate_uncertainty(&mut self, sample: &[(&SalesSeries, Regression)]) {
        let mut products = 0.0;
        let mut weight = PRIOR_UNCERTAINTY_WEIGHT;
        for (series, regression) in sample {
            let growth = regression.residual_growth(&self.coefficients(series, regression));
            products += growth.products;
            weight += growth.squares;
        }
        self.measured_uncertainty = products.max(0.0) / weight;
        self.uncertainty = self.measured_uncertainty + PRIOR_UNCERTAINTY * PRIOR_UNCERTAINTY_WEIGHT / weight;
    }

    /// The regression gives an effect's median. Its mean is higher, by as much as its size is uncertain.
    fn uplift(&self, log_uplift: f64) -> Uplift {
        if log_uplift == 0.0 {
            return Uplift::NONE;
        }
        let part = uncertain_part(log_uplift);
        let factor = exp(log_uplift + self.measured_uncertainty * part / 2.0);
        Uplift { factor, relative_variance: expm1(self.uncertainty * part), ..Uplift::NONE }
    }

    pub fn uplifts(&self, series: &SalesSeries, calendar: &EventCalendar) -> Uplifts {
        let mut uplifts =
            Uplifts { knows_promotions: self.knows_promotions, knows_prices: self.knows_prices, ..Uplifts::NONE };
        let Some(regression) = self.regression(series, calendar) else { return uplifts };
        let coefficients = self.coefficients(series, &regression);
        let past = &regression.rows[..series.sales.len()];
        let with_price = |row: &Row| self.uplift(log_uplift(&coefficients, row));
        let at_usual_price = |promotion: f64| {
            let mut row = [0.0; REGRESSORS];
            row[PROMOTION] = promotion;
            with_price(&row)
        };
        // An unknown price is expected to be like the latest ones with, or without, a promotion.
        let [ordinary, promoted] = [0.0, 1.0].map(|promotion: f64| {
            let is_like = |row: &&Row| !row[PRICE].is_nan() && (row[PROMOTION] - promotion).abs() <= 0.5;
            mixture(past.iter().rev().filter(is_like).take(LIKE_PERIODS).map(with_price))
                .unwrap_or_else(|| at_usual_price(promotion))
        });
        let lasting =
            lasting_price(past, self.lasting_periods).and(lasting_price(&regression.rows, self.lasting_periods));
        let ordinary = lasting.map_or(ordinary, with_price);
        let without_price = |promotion: f64| {
            let between = |none: f64, whole: f64| none + promotion * (whole - none);
            Uplift {
                factor: between(ordinary.factor, promoted.factor),
                relative_variance: between(ordinary.relative_variance, promoted.relative_variance),
                ..Uplift::NONE
            }
        };
        let uplift = |row: &Row| if row[PRICE].is_nan() { without_price(row[PROMOTION]) } else { with_price(row) };
        uplifts.by_period = regression.rows.iter().map(uplift).collect();
        if regression.rows.iter().any(|row| row[PRICE] != 0.0) {
            uplifts.later = ordinary;
        }
        uplifts
    }
}

/// The uplift of a period that is equally likely to have any of these.
fn mixture(uplifts: impl Iterator<Item = Uplift>) -> Option<Uplift> {
    let mut count = 0.0;
    let mut sum = 0.0;
    let mut squares = 0.0;
    for Uplift { factor, relative_variance, .. } in uplifts {
        count += 1.0;
        sum += factor;
        squares += factor * factor * (1.0 + relative_variance);
    }
    (count > 0.0).then(|| Uplift {
        factor: sum / count,
        relative_variance: (count * squares / (sum * sum) - 1.0).max(0.0),
        ..Uplift::NONE
    })
}

fn total_score<'a>(regressions: impl Iterator<Item = &'a Regression<'a>>, coefficients: &Coefficients) -> Score {
    let mut total = Score::default();
    for regression in regressions {
        total.add(&regression.score(coefficients));
    }
    total
}

/// The coefficients that the `regressions` share, starting from the means of their prior.
fn fit<'a>(
    regressions: impl Iterator<Item = &'a Regression<'a>> + Clone,
    means: &Coefficients,
    variances: &Coefficients,
    steps: usize,
) -> Coefficients {
    (0..steps).fold(*means, |current, _| total_score(regressions.clone(), &current).step(&current, means, variances))
}

/// The variance of each coefficient among the members of a pool, by the method of moments. `scores` are taken at the
/// pool's coefficients.
fn variances_among(scores: impl Iterator<Item = Score>) -> Coefficients {
    let mut excess = [0.0; REGRESSORS];
    let mut information = [0.0; REGRESSORS];
    for score in scores {
        for index in (0..REGRESSORS).filter(|&index| score.information[index][index] > 1e-9) {
            let own = score.information[index][index];
            excess[index] += score.gradient[index] * score.gradient[index] / own - score.dispersion();
            information[index] += own;
        }
    }
    let bounded = |variance: f64, most: f64| variance.max(MIN_VARIANCE_SHARE * most).min(most);
    array::from_fn(|index| bounded(excess[index] / information[index], FILE_VARIANCES[index]))
}
