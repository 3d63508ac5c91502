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
const RECENT: &str = "last past this previous prior current next";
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

/// `is_average` says that the figure is not a sum over the time, and `is_time` that it is itself a time. For any other
/// figure a single letter, such as "d", is its symbol, unless it follows a slash or a number.
pub fn read(text: &str, is_average: bool, is_time: bool) -> HeadingTime {
    let mentions = mentions(text, is_time);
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
    spelled_out(text).split_whitespace().filter(|word| !is_of_time(word)).collect::<Vec<_>>().join(" ")
}

/// The heading as plain words, with a number apart from the unit that follows it.
fn spelled_out(text: &str) -> String {
    let mut spelled = " ".to_owned();
    for letter in normalize(&text.replace('/', " per ")).chars() {
        if letter.is_alphabetic() && spelled.ends_with(|last: char| last.is_ascii_digit()) {
            spelled.push(' ');
        }
        spelled.push(letter);
    }
    (spelled + " ").replace(" p a ", " pa ").replace(" bi weekly ", " biweekly ").replace(" calendar ", " ")
}

fn mentions(text: &str, is_time: bool) -> Vec<Mention> {
    let spelled = spelled_out(text);
    let all: Vec<&str> = spelled.split_whitespace().collect();
    let is_working_time = words::unit(text) == Some(TimeUnit::WorkingDay);
    let mention = |(index, word): (usize, &&str)| {
        // The word "working" may stand between a number and "days".
        let mut earlier = all[..index].iter().rev().filter(|word| words::unit(word) != Some(TimeUnit::WorkingDay));
        let before = earlier.next().copied().unwrap_or_default();
        let number = before.parse().ok().filter(|number| (1..=MAX_COUNT).contains(number) && !word.ends_with("ly"));
        let is_symbol = word.len() == 1 && !is_time && before != "per" && number.is_none();
        let (unit, count) = length_named(word).filter(|_| !is_symbol)?;
        let unit = if is_working_time && unit == TimeUnit::Day { TimeUnit::WorkingDay } else { unit };
        let is_rate = word.ends_with("ly") || before == "per";
        let is_named_time =
            !is_rate && all.get(index + 1).is_some_and(|next| *next == "to" || next.parse::<u32>().is_ok());
        let is_uncounted = !is_time && number.is_none() && is_among(word, "days weeks wks months quarters years");
        Some(if is_among(before, "semi half bi") {
            Mention { time: HeadingTime::Unclear, has_number: false }
        } else if is_named_time || is_uncounted {
            // "Year to date", "week 12" and "last four weeks" say when the figure was measured, but not for how long.
            Mention { time: HeadingTime::Unclear, has_number: true }
        } else {
            let time = HeadingTime::Length(unit, count * f64::from(number.unwrap_or(1)));
            Mention { time, has_number: number.is_some() || is_among(before, RECENT) }
        })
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
