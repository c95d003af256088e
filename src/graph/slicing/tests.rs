use proptest::prelude::*;

use super::*;

fn times(clock: Clock, moments: &[f64]) -> Times {
    Times::new(clock, moments.to_vec(), Vec::new()).unwrap()
}

fn dates(texts: &[&str]) -> Times {
    times(Clock::Seconds, &texts.iter().map(|text| Clock::seconds_of(text.parse().unwrap())).collect::<Vec<_>>())
}

#[track_caller]
fn check(times: &Times, unit: Option<Unit>, expected: &str) {
    let slicing = Slicing::new(times, unit).unwrap();
    let last = slicing.count() - 1;
    assert_eq!((slicing.index_of(times.span.0), slicing.index_of(times.span.1)), (0, last));
    assert_eq!(
        format!("{} by {}: {} to {}", last + 1, slicing.unit(), slicing.label(0), slicing.label(last)),
        expected
    );
}

#[test]
fn dates_get_the_finest_unit_with_few_slices() {
    for (last, expected) in [
        ("2018-03-01 10:00", "104 by hour: 2018-02-25 03:00 to 2018-03-01 10:00"),
        ("2018-04-01", "36 by day: 2018-02-25 to 2018-04-01"),
        ("2018-12-31", "46 by week: 2018-W08 to 2019-W01"),
        ("2024-01-01", "72 by month: 2018-02 to 2024-01"),
        ("2040-12-31", "92 by quarter: 2018-Q1 to 2040-Q4"),
        ("2217-01-01", "200 by year: 2018 to 2217"),
        ("2218-01-01", "101 by 2: 2018 to 2218"),
    ] {
        check(&dates(&["2018-02-25 03:44:34", last]), None, expected);
    }
}

#[test]
fn the_default_is_no_finer_than_the_data() {
    check(&dates(&["2020-01-02", "2020-01-04"]), None, "3 by day: 2020-01-02 to 2020-01-04");
    check(&dates(&["1969-11-01", "1970-02-01"]), None, "4 by month: 1969-11 to 1970-02");
    check(&dates(&["2001-01-01", "2002-01-01"]), None, "2 by year: 2001 to 2002");
    check(&times(Clock::Year, &[2020.0, 2022.0]), None, "3 by year: 2020 to 2022");
    check(&times(Clock::Year, &[1501.0, 2024.0]), None, "105 by 5: 1500 to 2020");
}

#[test]
fn plain_numbers_get_round_steps() {
    let cases: [(&[f64], _); 7] = [
        (&[1.0, 2.0, 6.0], "6 by 1: 1 to 6"),
        (&[0.0], "1 by 1: 0 to 0"),
        (&[7.0, f64::NAN], "1 by 1: 7 to 7"),
        (&[0.1, 0.3, 0.7], "7 by 0.1: 0.1 to 0.7"),
        (&[1000.0, 3000.0], "3 by 1000: 1000 to 3000"),
        (&[-3.0, 1234.0], "125 by 10: -10 to 1230"),
        (&[0.001, 0.987_654_321], "198 by 0.005: 0 to 0.985"),
    ];
    for (moments, expected) in cases {
        check(&times(Clock::Number, moments), None, expected);
    }
}

#[test]
fn a_unit_that_does_not_suit_is_refused() {
    let refusal = |clock, last, unit| Slicing::new(&times(clock, &[1.0, last]), Some(unit)).unwrap_err();
    assert_eq!(refusal(Clock::Number, 2.0, Unit::Week), SlicingError::NoCalendar(Unit::Week));
    assert_eq!(refusal(Clock::Year, 2.0, Unit::Month), SlicingError::ShorterThanYears(Unit::Month));
    assert_eq!(refusal(Clock::Seconds, 2.0, Unit::Step(1.5)), SlicingError::PartOfYear(1.5));
    assert_eq!(refusal(Clock::Number, 1.0, Unit::Step(1e-30)), SlicingError::TooFine(1e-30));
    assert_eq!(refusal(Clock::Number, 10_001.0, Unit::Step(1.0)), SlicingError::TooMany(Unit::Step(1.0)));
    check(&times(Clock::Number, &[1.0, 10_000.0]), Some(Unit::Step(1.0)), "10000 by 1: 1 to 10000");
}

#[test]
fn open_ends_fall_in_the_outer_slices() {
    let slicing = Slicing::new(&times(Clock::Year, &[2000.0, 2004.0]), None).unwrap();
    assert_eq!([f64::NEG_INFINITY, 2002.0, f64::INFINITY].map(|time| slicing.index_of(time)), [0, 2, 4]);
}

proptest! {
    #[test]
    fn a_date_falls_in_the_month_that_the_calendar_gives(seconds in -3e9..3e9, early in any::<bool>()) {
        let slicing = Slicing::new(&times(Clock::Seconds, &[-3e9, 3e9]), Some(Unit::Month)).unwrap();
        let first = Clock::seconds_of(Clock::moment_of(seconds).first_of_month().start_of_day());
        for time in [seconds, (first - f64::from(early)).max(-3e9)] {
            let month = Clock::moment_of(time).strftime("%Y-%m").to_string();
            prop_assert_eq!(slicing.label(slicing.index_of(time)), month);
        }
    }

    #[test]
    fn any_times_have_a_default(a in any::<f64>(), b in any::<f64>()) {
        for clock in [Clock::Number, Clock::Year, Clock::Seconds] {
            prop_assert!(Slicing::new(&times(clock, &[a, b]), None).unwrap().count() <= MOST_BY_DEFAULT);
        }
    }
}
