//! Forecasts any item of a file, with what the whole file has taught.

use alloc::{vec, vec::Vec};

use super::choices::{ForecastOptions, Seasons};
use super::history::{History, known};
use super::level::Rivals;
use super::peers::{Peer, Peers};
use super::season::{Pools, Season, can_be_judged};
use super::state::{Outlook, Trend, damped_steps, usual_variance};
use super::track::{Course, Track};

/// Older periods are not read: six years of days.
pub const MOST_PERIODS: usize = 2_200;
/// Choices are tried on about this many observations.
const TRIAL_BUDGET: usize = 200_000;
/// No period is ruled out altogether.
const LOWEST_INDEX: f64 = 0.01;
/// Errors are added up over at most this many periods.
const LONGEST_HORIZON: usize = 30;
/// Whether an item has a pattern is judged on the same sales as its errors, which flatters them by about this share.
const OWN_PATTERN_HURDLE: f64 = 0.008;

/// One item, as the forecast sees it.
#[derive(Clone, Copy)]
pub struct Series<'a> {
    pub sales: &'a [f64],
    /// Groups are numbered from 0.
    pub group: Option<usize>,
    /// The periods that its stock covers, on average.
    pub cover: f64,
    /// What an error of one unit costs.
    pub stake: f64,
}

#[derive(Clone)]
pub struct Method {
    pub seasons: Seasons,
    /// How many of the cycles, from the shortest on, are used.
    pub cycles: usize,
    pub has_trend: bool,
    rivals: Rivals,
    peers: Peers,
}

pub struct Forecaster {
    options: ForecastOptions,
    /// The periods of the longest history, as far as it is read.
    pub span: usize,
    /// Those asked for.
    lengths: Vec<usize>,
    /// Those that the sales are long enough to show.
    seasons: Vec<Season>,
    /// Whether each period, counted back from the last, was huge for many items, and so is a season.
    peaks: Vec<bool>,
    pub method: Method,
}

pub struct ItemForecast {
    pub history: History,
    pub track: Track,
    /// For each cycle, its length and its indices.
    layers: Vec<(usize, Vec<f64>)>,
}

/// The forecast of one period.
#[derive(Clone, Copy)]
pub struct Expected {
    pub index: f64,
    pub mean: f64,
    pub variance: f64,
}

/// At most `most` entries, evenly spaced.
pub fn spaced<T>(entries: &[T], most: usize) -> impl Iterator<Item = &T> + Clone {
    entries.iter().step_by(entries.len().div_ceil(most.max(1)).max(1))
}

impl Forecaster {
    /// Pools the seasons. The method is a plain one until [`choose`](Self::choose) is called or another is set.
    pub fn new(file: &[Series], options: &ForecastOptions, progress: &dyn Fn(f64)) -> Self {
        let span = file.iter().map(|series| series.sales.len()).max().unwrap_or(0).min(MOST_PERIODS);
        let lengths = options.season_lengths.iter().map(|&length| length as usize).filter(|&length| length > 1);
        let mut forecaster = Self {
            options: options.clone(),
            span,
            lengths: lengths.collect(),
            seasons: Vec::new(),
            peaks: Vec::new(),
            method: Method::new(Seasons::None, 0, false, options),
        };
        forecaster.peaks = forecaster.find_peaks(file);
        if options.seasons != Some(Seasons::None) {
            forecaster.seasons = forecaster.pool(file, progress);
        }
        forecaster
    }

    fn recent<'a>(&self, series: &Series<'a>) -> &'a [f64] {
        &series.sales[series.sales.len().saturating_sub(self.span)..]
    }

    fn find_peaks(&self, file: &[Series]) -> Vec<bool> {
        let mut counts = vec![0_usize; self.span];
        let sample = spaced(file, TRIAL_BUDGET / self.span.max(1));
        for series in sample.clone() {
            let history = History::new(self.recent(series));
            for period in history.huge_sales(&self.lengths) {
                counts[history.sales.len() - 1 - period] += 1;
            }
        }
        // Only a peak whose index will be known in time can be kept from driving the orders that follow it.
        let is_indexed = self.lengths.last().is_some_and(|&length| self.span >= length);
        let many = (sample.count() / 5).max(3);
        counts.iter().map(|&count| is_indexed && count >= many).collect()
    }

    fn history(&self, series: &Series) -> History {
        let mut history = History::new(self.recent(series));
        if !self.options.keep_outliers {
            let mut huge = history.huge_sales(&self.lengths);
            huge.retain(|period| !self.peaks[history.sales.len() - 1 - period]);
            history.cut(huge);
        }
        history
    }

    fn pool(&self, file: &[Series], progress: &dyn Fn(f64)) -> Vec<Season> {
        let groups = file.iter().filter_map(|series| series.group).max().map_or(0, |last| last + 1);
        let shown = self.lengths.iter().filter(|&&length| self.span >= length);
        let mut pools: Vec<Pools> = shown.map(|&length| Pools::new(length, groups)).collect();
        for (done, series) in file.iter().enumerate() {
            if done.is_multiple_of(1024) {
                progress(done as f64 / file.len() as f64);
            }
            let history = self.history(series);
            for pool in &mut pools {
                pool.add(&history, series.group);
            }
        }
        pools.into_iter().map(Pools::finish).collect()
    }

    /// Takes the seasons, cycles and trend whose past errors would have cost least, one choice after another.
    pub fn choose(&mut self, file: &[Series], progress: &dyn Fn(f64)) {
        let sample: Vec<Series> = spaced(file, TRIAL_BUDGET / self.span.max(1)).copied().collect();
        let options = self.options.clone();
        let cycles = self.seasons.len();
        let seasons = if cycles == 0 { Seasons::None } else { options.seasons.unwrap_or(Seasons::Item) };
        let mut best = Method::new(seasons, cycles, options.trend.unwrap_or(true), &options);
        best.peers = self.try_out(&best, &sample).1;
        let mut least = self.try_out(&best, &sample).0;

        let mut consider = |best: &mut Method, method: Method| {
            let cost = self.try_out(&method, &sample).0;
            let drops_own_patterns = best.seasons.has_own_pattern() && !method.seasons.has_own_pattern();
            if cost <= least * if drops_own_patterns { 1.0 + OWN_PATTERN_HURDLE } else { 1.0 } {
                least = cost;
                *best = method;
            }
        };
        if options.seasons.is_none() && self.first_scored() > 0 {
            let has_groups = sample.iter().any(|series| series.group.is_some());
            let others = [Seasons::Own, Seasons::Group, Seasons::File, Seasons::None];
            for (done, seasons) in others.into_iter().enumerate() {
                progress((done + 2) as f64 / 8.0);
                if has_groups || seasons != Seasons::Group {
                    let method = Method { seasons, ..best.clone() };
                    consider(&mut best, method);
                }
            }
            if cycles > 1 {
                let method = Method { cycles: cycles - 1, ..best.clone() };
                consider(&mut best, method);
            }
        }
        if options.trend.is_none() {
            let method = Method { has_trend: false, rivals: Rivals::new(options.half_life, false), ..best.clone() };
            consider(&mut best, method);
        }
        best.peers = self.try_out(&best, &sample).1;
        self.method = best;
    }

    /// What a method's errors would have cost, and what the items show under it.
    fn try_out(&self, method: &Method, sample: &[Series]) -> (f64, Peers) {
        let mut cost = 0.0;
        let mut peers = Vec::new();
        for series in sample {
            let ItemForecast { history, track, .. } = self.forecast_by(method, series);
            cost += series.stake * track.error;
            if let Some((record, errors)) = track.record {
                peers.push(Peer { size: history.size(), record, errors });
            }
        }
        (cost, Peers::of(&peers))
    }

    /// The end of the longest first cycle that leaves enough periods after it to judge by.
    pub fn first_scored(&self) -> usize {
        let cycles = self.seasons.iter().map(|season| season.cycle);
        cycles.filter(|&cycle| can_be_judged(cycle, self.span)).max().unwrap_or(0)
    }

    /// The lengths of the cycles that the method uses.
    pub fn season_lengths(&self) -> impl Iterator<Item = usize> {
        let used = if self.method.seasons == Seasons::None { 0 } else { self.method.cycles };
        self.seasons.iter().take(used).map(|season| season.cycle)
    }

    pub fn forecast(&self, series: &Series) -> ItemForecast {
        self.forecast_by(&self.method, series)
    }

    fn forecast_by(&self, method: &Method, series: &Series) -> ItemForecast {
        let history = self.history(series);
        let length = history.sales.len();
        let layer = |season: &Season| (season.cycle, season.indices(method.seasons, &history, series.group));
        let layers: Vec<_> = self.seasons.iter().take(method.cycles).map(layer).collect();
        let indices: Vec<f64> = (0..length).map(|period| index_at(&layers, period, length)).collect();
        let horizon = libm::round(series.cover) as usize;
        let course = Course {
            sales: &history.sales,
            indices: &indices,
            rivals: &method.rivals,
            cycles: &self.lengths,
            typical: method.peers.typical(history.size()),
            horizon: horizon.min(LONGEST_HORIZON).min(self.span / 4).max(1),
            first_scored: self.first_scored().saturating_sub(self.span - length),
            may_stop: !self.options.keep_stopped,
        };
        let track = course.track();
        ItemForecast { history, track, layers }
    }
}

impl Method {
    fn new(seasons: Seasons, cycles: usize, has_trend: bool, options: &ForecastOptions) -> Self {
        Self { seasons, cycles, has_trend, rivals: Rivals::new(options.half_life, has_trend), peers: Peers::NONE }
    }
}

/// Beyond the cycle that follows a history of `length` periods, that cycle repeats.
fn index_at(layers: &[(usize, Vec<f64>)], period: usize, length: usize) -> f64 {
    let factor = |(cycle, indices): &(usize, Vec<f64>)| {
        indices[if period < length { period } else { length + (period - length) % cycle }]
    };
    layers.iter().map(factor).product::<f64>().max(LOWEST_INDEX)
}

impl ItemForecast {
    pub fn length(&self) -> usize {
        self.history.sales.len()
    }

    pub fn observed(&self) -> usize {
        known(&self.history.sales).count()
    }

    pub fn outlook(&self, origin: usize) -> Outlook {
        self.track.outlooks[origin]
    }

    /// Expects `demand` in every coming period, whatever the season.
    pub fn replace_by(&mut self, demand: f64) {
        let today = self.length();
        let outlook = &mut self.track.outlooks[today];
        if outlook.trend.level <= 0.0 {
            // An item that does not sell has made no errors to go by.
            outlook.dispersion = outlook.dispersion.max(1.0);
        }
        outlook.trend = Trend { level: demand, slope: 0.0 };
        outlook.has_stopped = false;
        self.layers.clear();
    }

    /// The periods from `origin` on, without end, as they were forecast at its start.
    pub fn from(&self, origin: usize) -> impl Iterator<Item = Expected> {
        let outlook = self.outlook(origin);
        (origin..).zip(damped_steps()).map(move |(period, steps)| {
            let index = index_at(&self.layers, period, self.length());
            let mean = index * outlook.trend.after(steps);
            // Errors made at a far lower level overstate the spread at this one. The mean square of demand up to
            // some peak is at most its mean times that peak.
            let peak = mean.max(index * outlook.peak) + 1.0;
            let mut variance = (outlook.dispersion * usual_variance(mean)).min(mean * peak);
            if self.history.is_whole {
                // Whole units cannot vary less than this.
                variance = variance.max(mean * (1.0 - mean));
            }
            Expected { index, mean, variance }
        })
    }
}
