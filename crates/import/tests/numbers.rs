use basestock_import::DecimalMark::{Comma, Point};
use basestock_import::{read_number, write_number};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

#[test]
fn plain_spellings_read_the_same_in_every_locale() {
    let spellings = [
        ("0.9", 0.9),
        ("0,9", 0.9),
        (".5", 0.5),
        ("5.", 5.0),
        ("90%", 0.9),
        ("7 %", 0.07),
        ("99,5%", 0.995),
        ("0,125", 0.125),
        ("1 200", 1200.0),
        ("1\u{202f}200,5", 1200.5),
        ("1'200.50", 1200.5),
        ("1,200.5", 1200.5),
        ("1.200,5", 1200.5),
        ("1,200,000", 1.2e6),
        ("12,00,000", 1.2e6),
        ("1234,567", 1234.567),
        ("1,5E+03", 1500.0),
        (" −3 ", -3.0),
    ];
    for (text, value) in spellings {
        for usual in [Point, Comma] {
            let number = read_number(text, usual).unwrap();
            assert_eq!((number.value, number.is_ambiguous), (value, false), "{text}");
        }
    }
}

#[test]
fn one_mark_before_three_digits_follows_the_locale_and_says_so() {
    for (text, usual, value) in [("1,200", Point, 1200.0), ("1,200", Comma, 1.2), ("1.200", Comma, 1200.0)] {
        let number = read_number(text, usual).unwrap();
        assert_eq!((number.value, number.is_ambiguous), (value, true));
    }
}

#[test]
fn other_text_is_no_number() {
    for text in ["", "-", ".", "%", "abc", "NaN", "inf", "1e999", "1e", "1 2", "1,2,3", "1.2.3", "12 units", "1.2.2024"]
    {
        assert_eq!(read_number(text, Point), None, "{text}");
    }
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

    #[test]
    fn written_numbers_read_back(digits in 0..100_000u32, exponent in -30..30, any in proptest::num::f64::NORMAL) {
        for value in [format!("{digits}e{exponent}").parse().unwrap(), f64::from(digits) / 1000.0, any] {
            for usual in [Point, Comma] {
                prop_assert_eq!(read_number(&write_number(value), usual).unwrap().value, value);
            }
        }
    }
}
