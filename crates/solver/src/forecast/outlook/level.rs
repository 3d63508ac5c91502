//! The rival estimates of an item's level, which its forecast blends.

use core::array;

use libm::exp2;

use super::state::Trend;

const HALF_LIVES: [f64; MEANS] = [0.5, 1.0, 2.0, 4.0, 8.0, 16.0, 32.0, 128.0];
const MEANS: usize = 8;
/// This many of the shortest half-lives are tried twice more: with a trend, and falling back towards a slow mean.
const QUICK: usize = 4;
/// The place of that slow mean among the half-lives.
const SLOW: usize = 5;
const FIRST_TRENDING: usize = MEANS + QUICK;
pub const RIVALS: usize = MEANS + 2 * QUICK;
/// The slope is a fading mean of the steps of this one.
const GUIDE: usize = 2;
/// The share of a step that the slope takes in.
const SLOPE_GAIN: f64 = 0.05;
/// The first steps of a mean show only how few sales it holds.
const SETTLING: usize = 3;

/// One value for each rival: the plain means, those that fall back, and those with a trend.
pub type PerRival = [f64; RIVALS];

/// Which rivals take part.
#[derive(Clone)]
pub struct Rivals {
    pub half_lives: PerRival,
    /// 1 for those that do, and 0 for the rest.
    pub entered: PerRival,
    /// For each mean, the share of its weight that a sale loses in a period.
    fading: [f64; MEANS],
}

impl Rivals {
    pub fn new(half_life: Option<f64>, has_trend: bool) -> Self {
        let half_lives = half_life.map_or(HALF_LIVES, |given| [given; MEANS]);
        Self {
            half_lives: array::from_fn(|rival| half_lives[if rival < MEANS { rival } else { rival % QUICK }]),
            entered: array::from_fn(|rival| f64::from(has_trend || rival < FIRST_TRENDING)),
            fading: half_lives.map(|half_life| 1.0 - exp2(-1.0 / half_life)),
        }
    }
}

/// Each mean is weighted sales over weighted indices.
#[derive(Default)]
pub struct Levels {
    means: [f64; MEANS],
    weights: [f64; MEANS],
    /// The mean age of what each holds, by which it lags a trend.
    ages: [f64; MEANS],
    slope: f64,
    pub observed: usize,
    /// The largest sale, out of season.
    pub peak: f64,
}

impl Levels {
    pub fn add(&mut self, rivals: &Rivals, sale: f64, index: f64) {
        let guide_before = self.means[GUIDE];
        // A closed day or an off-season says little about the level, so it pushes little out.
        let push = (2.0 * index).min(1.0);
        for mean in 0..MEANS {
            let kept = self.weights[mean] * (1.0 - rivals.fading[mean] * push);
            self.weights[mean] = kept + index;
            let inverse = 1.0 / self.weights[mean];
            self.ages[mean] = (self.ages[mean] + 1.0) * kept * inverse;
            self.means[mean] += (sale - index * self.means[mean]) * inverse;
        }
        if self.observed >= SETTLING {
            self.slope += SLOPE_GAIN * (self.means[GUIDE] - guide_before - self.slope);
        }
        self.observed += 1;
        self.peak = self.peak.max(sale / index);
    }

    /// Each rival's level after `steps` of the slope.
    pub fn after(&self, steps: f64) -> PerRival {
        let mut levels = [0.0; RIVALS];
        levels[..MEANS].copy_from_slice(&self.means);
        for quick in 0..QUICK {
            levels[MEANS + quick] = (self.means[quick] + self.means[SLOW]) / 2.0;
            levels[FIRST_TRENDING + quick] = (self.means[quick] + self.slope * (self.ages[quick] + steps)).max(0.0);
        }
        levels
    }

    /// The `shares` add up to 1.
    pub fn blend(&self, shares: &PerRival) -> Trend {
        // Measuring from one of them keeps constant sales exact.
        let origin = self.means[0];
        let offset: f64 = self.after(0.0).iter().zip(shares).map(|(level, share)| (level - origin) * share).sum();
        Trend { level: (origin + offset).max(0.0), slope: self.slope * shares[FIRST_TRENDING..].iter().sum::<f64>() }
    }
}
