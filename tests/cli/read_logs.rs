//! A log gives the right cases in the right order, or is refused.

use crate::run::{Ran, filter};

fn log(flags: &str, table: &str) -> Ran {
    filter("--input csv -o word").args(flags).on(table)
}

const ORDERS: &str = "case,activity,time\n1,pay,2\n1,order,1\n2,order,3\n";

#[test]
fn each_role_comes_from_its_flag_or_else_from_its_usual_name() {
    let cases = "order,pay\norder\n";
    log("--event-field activity", ORDERS).notes(cases, "with --case-field case --time-field time");
    log("--case-field 1 --event-field 2", ORDERS).notes(cases, "with --time-field time");
    log("--input-header", ORDERS).notes(cases, "read as an event log");
    log("--case-field none", ORDERS).notes("pay,order,order\n", "--time-field none");
    log("--case-field none --time-field 3 --event-field 2", ORDERS).prints("order,pay,order\n");
    log("--id-field case", ORDERS).refuses("--case-field");
}

#[test]
fn a_time_is_taken_by_name_only_if_it_reads_as_one() {
    let times = |header: &str, [late, early]: [&str; 2], flags: &str| {
        log(flags, &format!("{header}\n1,b,{late}\n1,a,{early}\n"))
    };
    times("case,activity,time", ["evening", "morning"], "").notes("b,a\n", "--time-field none");
    times("n,step,time", ["2", "1"], "--event-field step").notes("b,a\n", "--time-field none");
    times("n,step,time", ["2024-01-02", "2024-01-01"], "--event-field step")
        .notes("a,b\n", "--time-field time");
    times("case,activity,date,time", ["2024-01-01,10:00", "2024-01-01,9:00"], "")
        .notes("a,b\n", "date,time");
    times("case,activity,time", ["2 Mai 2024", "1 Mai 2024"], "-q").ends(1, "", &["--time-format"]);
}

#[test]
fn a_day_of_the_month_orders_nothing() {
    let table = "Month,Date,Time,PID,EventId\nJun,30,20:00:00,7,E1\nJul,1,09:00:00,7,E2\n";
    for flags in ["", "--case-field PID"] {
        log(&format!("--event-field EventId {flags}"), table).notes("E1,E2\n", "--time-field none");
    }
}

#[test]
fn the_only_field_of_dates_is_the_time() {
    let table = "case,activity,created_at\n1,pay,2024-01-02\n1,order,2024-01-01\n";
    log("", table).notes("order,pay\n", "--time-field created_at");
    let table =
        "case,activity,sent,seen\n1,pay,2024-01-02,2024-01-03\n1,order,2024-01-01,2024-01-04\n";
    log("", table).refuses("--time-field");
    log("-q --time-field seen", table).prints("pay,order\n");
}

#[test]
fn the_start_breaks_a_tie() {
    let header = "case,activity,start time,end time\n";
    log("", &format!("{header}1,serve,10,10\n1,cook,9,10\n"))
        .notes("cook,serve\n", "'end time,start time'");
    log("-q", &format!("{header}1,serve,,10\n1,cook,9,10\n")).prints("cook,serve\n");
}

#[test]
fn a_case_that_comes_back_in_a_grouped_log_is_bad() {
    let others: String = (0..65_535).map(|case| format!("c{case},x,1\n")).collect();
    let rows = "a\n".to_owned() + &"x\n".repeat(65_535) + "d\n";
    for flags in ["", "--time-field none"] {
        let table = format!("case,activity,time\n1,a,1\n{others}1,b,2\n1,c,3\n2,d,1\n");
        log(&format!("-q --grouped {flags}"), &table).ends(
            1,
            &rows,
            &["-:65538: the case \"1\" comes again"],
        );
    }
}

#[test]
fn an_id_that_would_invent_merge_or_split_a_case_is_bad() {
    for flags in ["-q", "-q --grouped"] {
        for id in ["NULL", "null", "NaN", "None", "\\N", "1.34681E+12", "1.34681e+12"] {
            log(flags, &format!("case,activity\n1,a\n{id},x\n1,b\n")).ends(1, "a,b\n", &["-:3:"]);
        }
        log(flags, "case,activity\n1,a\n1.0,b\n1.0,c\n2.0,d\n").ends(
            1,
            "a\nd\n",
            &["-:3: the case \"1.0\""],
        );
        log(flags, "case,activity\nNA,a\n1e+05,b\n").prints("a\nb\n");
    }
}

#[test]
fn numbers_that_may_be_dates_are_refused() {
    for (earlier, later, format) in [
        ("31012024", "01022024", "%d%m%Y"),
        ("12012023", "01312024", "%m%d%Y"),
        ("31.01", "01.02", "%d.%m"),
    ] {
        let table = format!("case,activity,time\n1,b,{later}\n1,a,{earlier}\n");
        log("", &table).refuses(&format!("--time-format {format}"));
        log(&format!("-q --time-format {format}"), &table).prints("a,b\n");
        log("-q --time-format %s%.f", &table).prints("b,a\n");
    }
}

#[test]
fn a_case_that_may_pass_new_year_without_a_year_is_bad() {
    let table = "case,activity,time\n1,a,Dec_31\n1,b,Jan_01\n2,d,Mar_02\n2,c,Mar_01\n";
    log("-q --time-format %b_%d", table).ends(1, "c,d\n", &["-:2: times without a year"]);
}

#[test]
fn a_row_with_all_events_of_a_case_is_no_event() {
    filter("--input jsonl").on(r#"{"case":1,"event":["a","b"]}"#).refuses("--word-field");
}

#[test]
fn what_xes_would_lose_is_bad() {
    let event = "<event><string key='concept:name' value='a'/></event>";
    let run = |flags: &str, first: &str| {
        filter("--input xes -o word")
            .args(flags)
            .on(format!("<log>\n{first}\n<trace>{event}</trace></log>"))
    };
    run("", "<trace xmlns='urn:other'/>").ends(
        1,
        "a\n",
        &["-:2: the trace is in another namespace"],
    );
    let late = format!("<trace>{event}<string key='n' value='1'/></trace>");
    run("--keep-fields case:n", &late).ends(
        1,
        "a\t\n",
        &["-:2: the trace has its own \"n\" after"],
    );
    run("--case-field org", "").refuses("--case-field");
    run("--time-format %F", "").refuses("--time-field");
}
