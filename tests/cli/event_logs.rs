//! Tables with an event in each row.

use crate::run::{Filter, filter, gzip, saved_forms};

const HEADER: &str = ",concept:name,time:timestamp,case:concept:name\n";
const ROWS: &str = "0,pay,2021-03-04 10:00:00+02:00,x\n\
                    1,\"call, twice\",2021/03/04,y\n\
                    2,send bill,2021-03-04T08:30:00.5+01:00,x\n\
                    3,pay,2021-03-04T08:00Z,x\n";

fn log(flags: &str) -> Filter {
    filter(&format!("--input csv {flags}"))
}

fn events(rows: &str) -> String {
    format!("case:concept:name,concept:name,time:timestamp\n{rows}")
}

#[test]
fn a_case_is_a_record_with_its_events_in_order_of_time() {
    for form in saved_forms(&[HEADER, ROWS].concat()) {
        log("-H").on(form).prints(
            "id\tcover\tlength\tcover_length\texact\nx\tsend bill,pay\t3\t2\ttrue\ny\t\"call, twice\"\t1\t1\ttrue\n",
        );
    }
    log("-o line,word --time-field none")
        .on([HEADER, ROWS].concat())
        .prints("2\tpay,send bill,pay\n3\t\"call, twice\"\n");
    log("-o word --word-field concept:name")
        .on([HEADER, ROWS].concat())
        .prints("pay\ncall, twice\nsend bill\npay\n");
    log("-H --primitive").on(HEADER).prints("id\tprimitive\tcover\n");
}

#[test]
fn flags_name_other_fields() {
    let table = "Case;What;State;When\n1;a;start;2\n2;b;start;1\n1;a;end;1.5\n";
    log("-o id,word --case-field case --event-field what --event-field 3 --time-field When")
        .on(table)
        .prints("1\ta+end,a+start\n2\tb+start\n");
    log("-o id,word --event-field what").on(table).notes("1\ta,a\n2\tb\n", "--time-field none");
    log("--event-field nothing").on(table).refuses("--event-field");
    log("--case-field case").on(table).refuses("--event-field");
    log("-o id --case-field 1 --event-field 2 --time-field none")
        .on(table)
        .notes("1\n2\n", "--input-header");
}

#[test]
fn times_are_compared_exactly() {
    for (flags, earlier, later) in [
        ("", "1700000000000000001", "1700000000000000002"),
        ("", "9", "10"),
        ("", "-1.5", "-1.25"),
        ("", "0.0000000001", "2e-10"),
        ("", "2021/3/4 9:05", "2021-03-04 10:00:00 UTC"),
        ("", "2021-03-04T00:00:00.000000001", "2021-03-04T00:00:00.00000001"),
        ("", "2021-03-04T12:00:00+0530", "2021-03-04T02:00:00-05"),
        ("", "[17/May/2015:10:05:03 +0200]", "[17/May/2015:09:05:03 +0000]"),
        ("", "Thu Mar 7 09:05:03 2024 +0100", "Thu Mar 7 04:05:03 2024 -0500"),
        ("", "0999-12-31", "9999-01-01"),
        ("--time-format %d/%m/%Y", "04/03/2021", "03/04/2021"),
        ("--time-format %b_%d_%H:%M", "Feb_29_10:00", "Apr_01_09:00"),
        ("--time-format %H:%M%z", "10:00+0200", "09:00+0000"),
    ] {
        log(flags)
            .arg("-oword")
            .on(events(&format!("1,b,{later}\n1,c,{later}\n1,a,{earlier}\n")))
            .prints("a,b,c\n");
    }
}

#[test]
fn a_bad_event_costs_its_whole_case_and_no_other() {
    for (row, cause) in [
        ("1,,5", "-:3: the event is empty"),
        ("1,b,2021-04-03", "both dates and numbers"),
        ("1,b,2021-02-30", "day"),
        ("1,b,", "missing"),
        ("1,b", "no field 3"),
        ("1,b,5,6", "4 fields"),
        ("1,\"b\"c,5", "closing quote"),
    ] {
        for flags in ["-o id", "-o id --grouped"] {
            log(flags).on(events(&format!("1,a,1\n{row}\n1,c,9\n2,a,1\n"))).ends(
                1,
                "2\n",
                &[cause],
            );
        }
    }
    log("-o id").on(events("1,a,1\n,b,2\n")).ends(1, "1\n", &["-:3: the row has no case"]);
}

#[test]
fn a_truncated_log_gives_no_partial_case() {
    let packed = gzip(events("1,a,1\n2,a,1\n"));
    log("-o id").on(&packed[..packed.len() - 4]).refuses("truncated");
    log("-o id --grouped").on(&packed[..packed.len() - 4]).ends(2, "1\n", &["truncated"]);
}

#[test]
fn a_log_too_large_to_hold_needs_to_be_grouped() {
    let rows =
        events(&(0..1000).map(|case| format!("{case},a,1\n{case},b,2\n")).collect::<String>());
    log("--max-record 2K").on(&rows).refuses("--grouped");
    log("--max-record 2K --grouped -o word").on(&rows).prints("a,b\n".repeat(1000));
}

#[test]
fn select_prints_a_log_again() {
    let rows: Vec<_> = ROWS.split_inclusive('\n').collect();
    log("--select -c")
        .arg("send bill, pay")
        .on([HEADER, ROWS].concat())
        .prints([HEADER, rows[0], rows[2], rows[3]].concat());
    log("-c a,,b").on([HEADER, ROWS].concat()).refuses("empty item");
}
