//! Headings that name periods: `Jan-24`, `Sales Jan 24`, `3 CONS`, `Month -2`.

use crate::dates::{self, Stamp};
use crate::options::TimeUnit;
use crate::words::{self, has_word, is_among, normalize};

const BACKWARDS: &str = "ago lag minus prior back vor";
const NOW: &str = "current cur curr mtd wtd this now aktuell aktueller actuel courant actual";
const LAST: &str = "last previous prev vormonat vorwoche";
const UNIT_WORDS: &str =
    "m t n w p per month months week weeks wk day days period periods monat monaten woche wochen mois mes";

#[derive(Clone, PartialEq)]
pub struct PeriodHeading {
    pub stamp: Stamp,
    /// The other words, which columns of one measure share.
    pub family: String,
}

/// Parses the period of each heading, where it has one.
pub fn period_headings(headings: &[&str]) -> Vec<Option<PeriodHeading>> {
    let mut offsets: Vec<Option<Offset>> = headings.iter().map(|heading| Offset::of(heading)).collect();
    join_current(&mut offsets);
    if counts_back(&offsets) {
        return counted_back(headings, offsets);
    }
    let read = |heading: &&str| {
        let (stamp, family) = dates::parse_among_words(heading)?;
        Some(PeriodHeading { stamp, family })
    };
    headings.iter().map(read).collect()
}

/// The part of a heading that stays the same from one export to the next: "Sales Jan 24" and "Sales Feb 24" have the
/// same pattern. Returns `None` for a heading without a date or a period.
pub fn heading_pattern(heading: &str) -> Option<String> {
    let (stamp, family) = dates::parse_among_words(heading)?;
    // "Address 2" names no period.
    (!matches!(stamp, Stamp::Number(_)) || family.is_empty()).then(|| format!("<period> {family}"))
}

/// A period named by its distance from today.
struct Offset {
    periods_back: i32,
    /// Whether it surely counts back from today. `Week-2` does not, since it may mean the second week.
    is_certain: bool,
    family: String,
}

impl Offset {
    fn of(heading: &str) -> Option<Self> {
        let mut numbers = heading.split(|letter: char| !letter.is_ascii_digit()).filter(|run| !run.is_empty());
        let number = numbers.next();
        if numbers.next().is_some() || number.is_some_and(|digits| digits.len() > 3) {
            return None;
        }
        let letters = normalize(&heading.replace(|letter: char| letter.is_ascii_digit(), " "));
        let is_plain = |word: &str| [UNIT_WORDS, BACKWARDS, NOW, LAST].iter().any(|list| is_among(word, list));
        let family: Vec<&str> = letters.split_whitespace().filter(|word| !is_plain(word)).collect();
        let family = family.join(" ");
        let Some(digits) = number else {
            let is_now = has_word(&letters, NOW) || is_among(&letters, "m t n w");
            let periods_back = if is_now { 0 } else { 1 };
            return (is_now || has_word(&letters, LAST)).then_some(Self { periods_back, is_certain: true, family });
        };
        // Jan-24 is a month.
        if dates::parse_among_words(heading).is_some_and(|(stamp, _)| stamp.has_year()) {
            return None;
        }
        let periods_back = digits.parse().ok()?;
        let before = heading[..heading.find(digits)?].trim_end();
        if periods_back == 0 || has_word(&letters, BACKWARDS) {
            return Some(Self { periods_back, is_certain: periods_back > 0, family });
        }
        let before_minus = before.strip_suffix(['-', '−', '–'])?;
        let is_sign = before_minus.is_empty() || before_minus.ends_with([' ', '(', '_']);
        let follows_symbol = normalize(before_minus).rsplit(' ').next().is_some_and(|word| is_among(word, "m t n"));
        Some(Self { periods_back, is_certain: is_sign || follows_symbol, family })
    }
}

/// Gives a bare "Current" the measure of its neighbour: next to "Usage -1" it is usage too.
fn join_current(offsets: &mut [Option<Offset>]) {
    for index in 1..offsets.len() {
        if let [Some(one), Some(other)] = &mut offsets[index - 1..=index] {
            let (current, previous) = if one.periods_back == 0 { (one, other) } else { (other, one) };
            if current.periods_back == 0 && current.family.is_empty() && previous.periods_back == 1 {
                current.family.clone_from(&previous.family);
            }
        }
    }
}

fn counts_back(offsets: &[Option<Offset>]) -> bool {
    let Some(far) = offsets.iter().flatten().find(|offset| offset.periods_back == 2) else { return false };
    let family: Vec<&Offset> = offsets.iter().flatten().filter(|offset| offset.family == far.family).collect();
    let is_falling = family.is_sorted_by(|earlier, later| earlier.periods_back > later.periods_back);
    family.len() > 1 && (is_falling || family.iter().any(|offset| offset.is_certain))
}

fn counted_back(headings: &[&str], offsets: Vec<Option<Offset>>) -> Vec<Option<PeriodHeading>> {
    let unit_of = |(heading, offset): (&&str, &Option<Offset>)| offset.as_ref().and(words::unit(heading));
    let unit = headings.iter().zip(&offsets).find_map(unit_of);
    let heading = |offset: Offset| {
        let stamp = match unit {
            Some(TimeUnit::Week) => Stamp::WeekNumber(-offset.periods_back),
            Some(TimeUnit::Month) => Stamp::MonthNumber(-offset.periods_back),
            Some(TimeUnit::Hour | TimeUnit::Day | TimeUnit::WorkingDay | TimeUnit::Year) | None => {
                Stamp::Number(-offset.periods_back)
            }
        };
        PeriodHeading { stamp, family: offset.family }
    };
    offsets.into_iter().map(|offset| offset.map(heading)).collect()
}
