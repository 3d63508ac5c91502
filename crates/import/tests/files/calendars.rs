//! Calendars other than plain days, ISO weeks and months.

use basestock_import::{HistoryOptions, Period, Weeks};
use jiff::ToSpan;
use jiff::civil::date;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::support::{refusal, with};

fn with_gaps(weeks: Option<Weeks>) -> HistoryOptions {
    HistoryOptions { keep_gaps: true, weeks, ..Default::default() }
}

/// Order lines of 100 units in each of these numbered weeks.
fn weekly_lines(years: &[(u32, std::ops::RangeInclusive<u32>)]) -> String {
    let line = |(year, weeks): &(u32, std::ops::RangeInclusive<u32>)| {
        weeks.clone().map(|week| format!("A,{year}-W{week:02},100\nB,{year}-W{week:02},300\n")).collect::<String>()
    };
    format!("Item,Week,Quantity\n{}", years.iter().map(line).collect::<String>())
}

#[test]
fn a_fiscal_year_of_52_or_53_weeks_gains_and_loses_no_week() {
    // By the ISO calendar 2020 has 53 weeks and 2023 has 52. These fiscal years have it the other way round.
    for (years, count) in [([(2020, 40..=52), (2021, 1..=10)], 23), ([(2023, 40..=53), (2024, 1..=10)], 24)] {
        for weeks in [None, Some(Weeks::Fiscal)] {
            let file = with(&weekly_lines(&years), with_gaps(weeks));
            assert_eq!(
                (file.period, &file.items[0].observations),
                (Some(Period::Week), &vec![100.0; count]),
                "{years:?} {weeks:?}"
            );
        }
    }
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 48, rng_seed: RngSeed::Fixed(25), failure_persistence: None, ..Default::default() })]

    #[test]
    fn regularly_spaced_lines_are_one_period_each(start in 0_i32..1500, count in 8_usize..30, kind in 0_usize..4) {
        let (weeks, period) = [([2_i32; 3], Period::Fortnight), ([4; 3], Period::FourWeeks), ([4, 5, 4], Period::Month), ([13; 3], Period::Quarter)][kind];
        let mut day = date(2020, 1, 1) + start.days();
        let mut text = "Item,Date,Quantity\n".to_owned();
        for index in 0..count {
            day += (7 * weeks[index % 3]).days();
            text += &format!("A,{day},{}\nB,{day},7\n", 100 + index);
        }
        let file = with(&text, with_gaps(None));
        prop_assert_eq!(file.period, Some(period));
        prop_assert_eq!(&file.items[0].observations, &(100..100 + count).map(|units| units as f64).collect::<Vec<_>>());
    }
}

fn lines_with_gaps(gaps: &[i32]) -> String {
    let mut day = date(2025, 1, 4);
    let mut text = format!("Item,Date,Quantity\nA,{day},300\nB,{day},7\n");
    for gap in gaps {
        day += gap.days();
        text += &format!("A,{day},300\nB,{day},7\n");
    }
    text
}

#[test]
fn one_date_out_of_step_fills_no_long_periods_with_zeros() {
    let file = with(&lines_with_gaps(&[14, 14, 14, 14, 21, 14, 14, 14, 14]), with_gaps(None));
    assert_eq!((file.period, &file.items[0].observations), (Some(Period::Fortnight), &vec![300.0; 10]));
    for gaps in [[28, 35, 28, 28, 63, 28, 35, 28, 28], [14, 14, 14, 3, 11, 14, 14, 14, 14]] {
        assert_eq!(refusal(&lines_with_gaps(&gaps)).field, "period");
    }
}

#[test]
fn a_few_lines_that_are_far_apart_keep_their_zeros() {
    let text = "Item,Month,Quantity\nA,2025-01,5\nB,2025-01,1\nA,2025-05,5\nA,2025-10,5\nA,2026-02,5\nA,2026-07,5";
    assert_eq!(with(text, with_gaps(None)).items[0].observations.len(), 19);
    assert_eq!(with(&lines_with_gaps(&[20, 22, 19, 21]), with_gaps(None)).items[0].observations.len(), 83);
}
