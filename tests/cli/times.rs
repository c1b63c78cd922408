//! The order of a case's events.

use crate::run::{Ran, filter};

/// One case with the events a, b, … at `times`.
fn case(format: Option<&str>, times: &[&str]) -> Ran {
    let rows = ('a'..).zip(times).map(|(event, time)| format!("1,{event},\"{time}\"\n"));
    let log =
        format!("case:concept:name,concept:name,time:timestamp\n{}", rows.collect::<String>());
    let command = filter("--input csv -o word");
    match format {
        Some(format) => command.arg("--time-format").arg(format).on(log),
        None => command.on(log),
    }
}

#[test]
fn usual_spellings_need_no_format() {
    for times in [
        ["2024.03.02", "2024.03.01"],
        ["20240301T1000", "20240301T0900"],
        ["2024-03-01 1:00 PM", "2024-03-01 11:00 AM"],
        ["2024-03-01 24:00:00", "2024-03-01 23:59:59"],
        ["2024-03-01T09:00+00:00[Europe/London]", "2024-03-01T09:30+01:00[Europe/Paris]"],
        ["2024-03-01 10:00:00 +0000 UTC", "2024-03-01 09:00:00 +0000 UTC"],
        ["1 Apr 2024", "March 30, 2024"],
    ] {
        case(None, &times).prints("b,a\n");
    }
}

#[test]
fn the_day_comes_first_or_second_as_all_dates_allow() {
    case(None, &["01/02/2024", "31/01/2024"]).notes("b,a\n", "%d/%m/%Y");
    case(None, &["02/01/2024", "01/31/2024"]).notes("b,a\n", "%m/%d/%Y");
    case(None, &["1.2.2024 10:00", "1.2.2024 9:00"]).prints("b,a\n");
    let ran = case(None, &["01/02/2024", "02/01/2024"]);
    assert!(ran.stderr.contains("%d/%m/%Y"), "{ran:?}");
    ran.ends(1, "", &["%m/%d/%Y"]);
}

#[test]
fn every_field_of_a_format_counts() {
    case(Some("%s.%f"), &["1700000000.9", "1700000000.1"]).prints("b,a\n");
    let zoned = ["2020-01-01 09:00 America/New_York", "2020-01-01 10:00 Asia/Tokyo"];
    case(Some("%F %R %Q"), &zoned).prints("b,a\n");

    case(Some("%H:%M%z"), &["09:00Z", "10:00+0200", "10:00+03:00"]).prints("c,b,a\n");
    case(Some("%b %e %T"), &["Dec 31 23:59:00", "Jan  1 00:01:00"]).ends(1, "", &["year"]);
    for format in ["%d/%M/%Y %H:%M", "%", "%a %R"] {
        case(Some(format), &["1"]).refuses("--time-format");
    }
}

#[test]
fn a_bad_time_is_explained() {
    case(None, &["2024-03-01 09:00", "45353.5"]).ends(1, "", &["both dates and numbers"]);
    case(None, &["2024-02-30"]).ends(1, "", &["day"]);
    for time in ["", "NaT", "NULL"] {
        case(None, &["2024-03-01", time]).ends(1, "", &["missing"]);
    }
    let rows = (0..4000).map(|case| format!("{case},a,9.3.10 8:05\n")).collect::<String>();
    let log = format!("case:concept:name,concept:name,time:timestamp\n{rows}");
    filter("--input csv").on(log).ends(1, "", &["--time-format '%d.%m.%y %H:%M'"]);
}

#[test]
fn xes_keeps_its_order_and_notes_times_that_go_back() {
    let event = |name: &str, day: u8| {
        let time = format!("<date key='time:timestamp' value='2024-01-0{day}T00:00:00Z'/>");
        format!("<event><string key='concept:name' value='{name}'/>{time}</event>")
    };
    let log = format!("<log><trace>{}{}</trace></log>", event("a", 2), event("b", 1));
    filter("--input xes -o word").on(&log).notes("a,b\n", "--time-field");
    filter("--input xes -o word --time-field time:timestamp").on(&log).prints("b,a\n");
}
