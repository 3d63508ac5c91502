//! Dates and period labels as people spell them. A day is a count from Monday 1 January 1900.

use jiff::{SignedDuration, civil};

use crate::error::{Result, error};
use crate::format::DateOrder;
use crate::names::fold;
use crate::notes::quoted;

const EPOCH: civil::Date = civil::date(1900, 1, 1);
/// Excel's serial number for that day, counted back from later dates.
pub const SERIAL_OF_EPOCH: i32 = 2;
const ORDERS: [DateOrder; 3] = [DateOrder::Dmy, DateOrder::Mdy, DateOrder::Ymd];
/// A month is known by three or more of the first letters of one of its names.
const MONTHS: [&str; 12] = [
    "january januar janvier enero gennaio januari janeiro",
    "february februar fevrier febrero febbraio februari fevereiro",
    "march marz mrz maerz mars marzo maart mrt marco",
    "april avril abril aprile",
    "may mai mayo maggio mei maio maj",
    "june juni juin junio giugno junho",
    "july juli juillet julio luglio julho",
    "august aout agosto augustus augusti",
    "september septembre septiembre settembre setembro",
    "october oktober octobre octubre ottobre outubro",
    "november novembre noviembre novembro",
    "december dezember decembre diciembre dicembre dezembro",
];

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Stamp {
    Day(i32),
    /// The day in each of [`ORDERS`], where that is a real one.
    Open([Option<i32>; 3]),
    Month(i32, i32),
    Week(i32, i32),
    /// `2024-03`, which is a month unless other labels or the heading show it to be a week.
    OfYear(i32, i32),
    MonthNumber(i32),
    WeekNumber(i32),
    /// A place in a sequence of periods whose length is unknown or unusual.
    Number(i32),
}

pub fn day(year: i32, month: i32, day: i32) -> Option<i32> {
    let date = civil::Date::new(year.try_into().ok()?, month.try_into().ok()?, day.try_into().ok()?).ok()?;
    Some((date.duration_since(EPOCH).as_secs() / 86_400) as i32)
}

pub fn monday(year: i32, week: i32) -> Option<i32> {
    let fourth = day(year, 1, 4)?;
    (1..=53).contains(&week).then(|| fourth - fourth.rem_euclid(7) + 7 * (week - 1))
}

/// Year, month and day of the month.
pub fn parts(day: i32) -> (i32, i32, i32) {
    let date = EPOCH.saturating_add(SignedDuration::from_hours(i64::from(day) * 24));
    (date.year().into(), date.month().into(), date.day().into())
}

pub fn written(day: i32) -> String {
    let (year, month, day) = parts(day);
    format!("{year:04}-{month:02}-{day:02}")
}

/// The text before a time of day.
pub fn without_time(text: &str) -> &str {
    let Some(colon) = text.find(':') else { return text };
    text[..colon].trim_end_matches(|letter: char| letter.is_ascii_digit()).trim_end_matches([' ', 'T', ','])
}

/// Reads a label. A bare number is read too, so callers that are still guessing rule those out first.
pub fn parse(text: &str) -> Option<Stamp> {
    let text = without_time(text);
    if text.len() > 40 {
        return None;
    }
    let folded = fold(text);
    let (mut numbers, mut month, mut marker) = (Vec::new(), None, None);
    for run in folded.as_bytes().chunk_by(|a, b| (a.is_ascii_digit(), *a == b' ') == (b.is_ascii_digit(), *b == b' ')) {
        match str::from_utf8(run).ok()? {
            " " | "st" | "nd" | "rd" | "th" | "de" | "of" | "er" | "sales" | "demand" | "qty" | "quantity"
            | "units" => {}
            digits if run[0].is_ascii_digit() => numbers.push((digits.parse::<i32>().ok()?, digits.len())),
            "w" | "wk" | "week" | "kw" | "cw" | "woche" | "sem" | "semaine" | "semana" => marker = Some('w'),
            "m" | "month" | "monat" | "mois" | "mes" => marker = Some('m'),
            "q" => marker = Some('q'),
            "p" | "t" | "period" | "periode" | "day" | "tag" => marker = Some('p'),
            word if is_weekday(word) => {}
            word if month.is_none() => month = Some(month_named(word)?),
            _ => return None,
        }
    }
    let year = |(value, digits): (i32, usize)| match digits {
        4 => Some(value),
        2 => Some(value + if value < 70 { 2000 } else { 1900 }),
        _ => None,
    };
    match (&numbers[..], month, marker) {
        (&[(y, 4), (m, _), (d, _)], None, None) => day(y, m, d).map(Stamp::Day),
        (&[a, b, c], None, None) => {
            let dmy = year(c).and_then(|year| day(year, b.0, a.0));
            // Nobody who writes the month first uses dots.
            let mdy = year(c).and_then(|year| day(year, a.0, b.0)).filter(|_| dmy.is_none() || !text.contains('.'));
            let ymd = year(a).and_then(|year| day(year, b.0, c.0));
            dmy.or(mdy).or(ymd).map(|_| Stamp::Open([dmy, mdy, ymd]))
        }
        (&[(y, 4), (d, _)], Some(month), None) => day(y, month, d).map(Stamp::Day),
        (&[(d, _), y], Some(month), None) => day(year(y)?, month, d).map(Stamp::Day),
        (&[y], Some(month), None) => Some(Stamp::Month(year(y)?, month)),
        (&[], Some(month), None) => Some(Stamp::MonthNumber(month)),
        (&[(y, 4), (n @ 1..=53, ..=2)] | &[(n @ 1..=53, ..=2), (y, 4)], None, marker) => match marker {
            Some('w') => Some(Stamp::Week(y, n)),
            Some('m') => (n <= 12).then_some(Stamp::Month(y, n)),
            Some('q') => Some(Stamp::Number(y * 4 + n)),
            Some(_) => None,
            None => Some(Stamp::OfYear(y, n)),
        },
        (&[(n, 8)], None, None) => day(n / 10_000, n / 100 % 100, n % 100).map(Stamp::Day),
        (&[(n @ 190_001..220_000, 6)], None, None) => Some(Stamp::OfYear(n / 100, n % 100)),
        (&[(n @ 20_000..80_000, 5)] | &[(n @ 20_000..80_000, 5), _], None, None) => {
            Some(Stamp::Day(n - SERIAL_OF_EPOCH))
        }
        (&[(n, ..=4)], None, Some('w')) => Some(Stamp::WeekNumber(n)),
        (&[(n, ..=4)], None, Some('m')) => Some(Stamp::MonthNumber(n)),
        (&[(n, ..=4)], None, _) => Some(Stamp::Number(n)),
        _ => None,
    }
}

fn is_weekday(word: &str) -> bool {
    let days = ["monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday"];
    word.len() >= 3 && days.iter().any(|day| day.starts_with(word))
}

fn month_named(word: &str) -> Option<i32> {
    let is_named = |names: &&str| word.len() >= 3 && names.split(' ').any(|name| name.starts_with(word));
    MONTHS.iter().position(is_named).map(|index| index as i32 + 1)
}

/// Turns each [`Stamp::Open`] into a day, or into `None` if it is no real one in the file's order.
pub fn settle_order(
    stamps: &mut [Option<Stamp>],
    labels: &[&str],
    given: Option<DateOrder>,
    notes: &mut Vec<String>,
) -> Result<()> {
    let open = |stamp: &Option<Stamp>| if let Some(Stamp::Open(days)) = stamp { Some(*days) } else { None };
    let all: Vec<[Option<i32>; 3]> = stamps.iter().filter_map(open).collect();
    let differs = |days: [Option<i32>; 3]| days[0] != days[1];
    let Some(first) = stamps.iter().position(|stamp| open(stamp).is_some()) else { return Ok(()) };
    let example = quoted(labels[stamps.iter().position(|stamp| open(stamp).is_some_and(differs)).unwrap_or(first)]);
    let chosen = match ORDERS.iter().position(|&order| Some(order) == given) {
        Some(order) => order,
        None => {
            let unclear = format!("The order of day, month and year in dates such as {example} is unclear. Choose it.");
            let order = evident_order(&all).ok_or_else(|| error("date_order", unclear))?;
            let name = ["day, month, year", "month, day, year", "year, month, day"][order];
            notes.push(format!("Dates such as {example} were read as {name}."));
            order
        }
    };
    for stamp in stamps {
        if let Some(days) = open(stamp) {
            *stamp = days[chosen].map(Stamp::Day);
        }
    }
    Ok(())
}

fn evident_order(all: &[[Option<i32>; 3]]) -> Option<usize> {
    let reading = |order: usize| {
        let mut days: Vec<i32> = all.iter().map(|days| days[order]).collect::<Option<_>>()?;
        days.sort_unstable();
        days.dedup();
        Some(days)
    };
    let span = |days: &Vec<i32>| days[days.len() - 1] - days[0];
    let is_even = |days: &[i32]| {
        let gaps = || days.windows(2).map(|pair| pair[1] - pair[0]);
        days.len() > 3 && (gaps().all(|gap| gap == days[1] - days[0]) || gaps().all(|gap| (28..=31).contains(&gap)))
    };
    let [dmy, mdy, ymd] = [0, 1, 2].map(reading);
    // A two-digit year seldom comes first, so that reading competes only where it packs the dates closer.
    if ymd.is_some_and(|ymd| [&dmy, &mdy].into_iter().flatten().all(|other| span(&ymd) < span(other))) {
        return None;
    }
    match (dmy, mdy) {
        (Some(_), None) => Some(0),
        (None, Some(_)) => Some(1),
        (Some(_), Some(_)) if all.iter().all(|days| days[0] == days[1]) => Some(0),
        (Some(dmy), Some(mdy)) if is_even(&dmy) != is_even(&mdy) => Some(usize::from(is_even(&mdy))),
        _ => None,
    }
}

/// Distinct labels, numbered as they first come, so that a long file parses and stores each once.
#[derive(Default)]
pub struct Labels {
    numbers: std::collections::HashMap<String, u32>,
    /// Each label, with the line that it is first on.
    pub seen: Vec<(String, usize)>,
}

impl Labels {
    pub fn number(&mut self, label: &str, line: usize) -> u32 {
        self.numbers.get(label).copied().unwrap_or_else(|| {
            let number = self.seen.len() as u32;
            self.numbers.insert(label.to_owned(), number);
            self.seen.push((label.to_owned(), line));
            number
        })
    }
}
