//! The length of time that a pasted heading names, as in "Weekly demand" or "Units sold (last 30 days)".

use crate::options::TimeUnit;
use crate::words::{self, has_word, is_among, normalize};

/// Lengths that the readers of files have no unit for.
const OTHER_LENGTHS: [(&str, TimeUnit, f64); 4] = [
    ("fortnight fortnights fortnightly biweekly", TimeUnit::Week, 2.0),
    ("quarter quarters quarterly qtr quartal trimestre", TimeUnit::Month, 3.0),
    ("mo mth mths", TimeUnit::Month, 1.0),
    ("pa annually annualised annualized", TimeUnit::Year, 1.0),
];
/// Before a unit, these words stand for the number 1.
const RECENT: &str = "last past this";
/// A larger number before a unit is a year, as in "2024 month".
const MAX_COUNT: u32 = 1000;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum HeadingTime {
    NotNamed,
    /// This many of the unit.
    Length(TimeUnit, f64),
    /// The heading can be read in several ways, as "Average sales, last 4 weeks" can.
    Unclear,
}

/// One length in a heading, and whether a number stands before its unit.
struct Mention {
    time: HeadingTime,
    has_number: bool,
}

/// `is_average` says that the figure is an average. A single letter, such as "d", is the symbol of a figure, unless it
/// follows a slash or `letters_are_units`.
pub fn read(text: &str, is_average: bool, letters_are_units: bool) -> HeadingTime {
    let mentions = mentions(text, letters_are_units);
    // In "Weekly demand (last 30 days)", the length with a number only says when the figure was measured.
    let is_rate = mentions.iter().any(|mention| !mention.has_number);
    let mut times = mentions.iter().filter(|mention| mention.has_number != is_rate).map(|mention| mention.time);
    match times.next() {
        None => HeadingTime::NotNamed,
        Some(first) if times.all(|time| time == first) && (is_rate || !is_average) => first,
        Some(_) => HeadingTime::Unclear,
    }
}

/// The length that a heading names as a rate or as a unit, and not as the extent of a whole history.
pub fn without_number(text: &str) -> Option<HeadingTime> {
    mentions(text, false).iter().any(|mention| !mention.has_number).then(|| read(text, false, false))
}

/// The heading without the words that name a length of time.
pub fn other_words(text: &str) -> String {
    let is_of_time = |word: &&str| {
        length_named(word).is_some() || is_among(word, RECENT) || *word == "per" || word.parse::<u32>().is_ok()
    };
    normalize(text).split(' ').filter(|word| !is_of_time(word)).collect::<Vec<_>>().join(" ")
}

fn mentions(text: &str, letters_are_units: bool) -> Vec<Mention> {
    let spelled = normalize(&text.replace('/', " per ")).replace("bi weekly", "biweekly");
    let spelled = format!(" {spelled} ").replace(" p a ", " pa ");
    let all: Vec<&str> = spelled.split_whitespace().collect();
    let is_working_time = words::unit(text) == Some(TimeUnit::WorkingDay);
    let mention = |(index, word): (usize, &&str)| {
        // The word "working" may stand between a number and "days".
        let mut earlier = all[..index].iter().rev().filter(|word| words::unit(word) != Some(TimeUnit::WorkingDay));
        let before = earlier.next().copied().unwrap_or_default();
        let is_symbol = word.len() == 1 && !letters_are_units && before != "per";
        let (unit, count) = length_named(word).filter(|_| !is_symbol)?;
        let unit = if is_working_time && unit == TimeUnit::Day { TimeUnit::WorkingDay } else { unit };
        let number = before.parse().ok().filter(|number| (1..=MAX_COUNT).contains(number) && !word.ends_with("ly"));
        let time = HeadingTime::Length(unit, count * f64::from(number.unwrap_or(1)));
        Some(Mention { time, has_number: number.is_some() || is_among(before, RECENT) })
    };
    let mut mentions: Vec<Mention> = all.iter().enumerate().filter_map(mention).collect();
    if mentions.is_empty() && is_working_time && !has_word(text, "working business") {
        // One word, such as "workdays", names the unit.
        mentions.push(Mention { time: HeadingTime::Length(TimeUnit::WorkingDay, 1.0), has_number: false });
    }
    mentions
}

fn length_named(word: &str) -> Option<(TimeUnit, f64)> {
    let other = OTHER_LENGTHS.iter().find(|(names, ..)| is_among(word, names)).map(|&(_, unit, count)| (unit, count));
    other.or_else(|| words::unit(word).filter(|&unit| unit != TimeUnit::WorkingDay).map(|unit| (unit, 1.0)))
}
