//! Results that join back to the input.

use crate::run::filter;

const EVENTS: [[&str; 4]; 4] = [
    ["1", "pay", "3", "p"],
    ["2", "order", "1", "=r"],
    ["1", "order", "1", "q"],
    ["1", "remind", "2", "r"],
];

/// The same log in each format, with its file's name.
fn logs() -> [(&'static str, String); 4] {
    let table = |joint: &str| {
        ["case", "activity", "time", "clerk"].join(joint)
            + "\n"
            + &EVENTS.map(|event| event.join(joint) + "\n").concat()
    };
    let object = |[case, activity, time, clerk]: [&str; 4]| {
        format!(r#"{{"case":{case},"activity":"{activity}","time":{time},"clerk":"{clerk}"}}"#)
            + "\n"
    };
    let string = |key: &str, value: &str| format!(r#"<string key="{key}" value="{value}"/>"#);
    let event = |at: usize| {
        format!(
            "<event>{}{}</event>",
            string("concept:name", EVENTS[at][1]),
            string("clerk", EVENTS[at][3])
        )
    };
    let trace = |case, events: &[usize]| {
        format!(
            "<trace>{}{}</trace>",
            string("concept:name", case),
            events.iter().map(|&at| event(at)).collect::<String>()
        )
    };
    let xes = format!("<log>{}{}</log>", trace("1", &[2, 3, 0]), trace("2", &[1]));
    [
        ("f.csv", table(",")),
        ("f.tsv", table("\t")),
        ("f.jsonl", EVENTS.map(object).concat()),
        ("f.xes", xes),
    ]
}

#[test]
fn every_format_keeps_fields_and_filters_cases() {
    for (name, log) in logs() {
        let run =
            |flags: &str| filter(&format!("-q -c order,pay {flags} {name}")).file(name, &log).run();
        run("-o id --keep-fields clerk").prints("1\tq\n2\t=r\n");
        run("-o id,position,letter,witness --per-letter --keep-fields clerk")
            .prints("1\t1\torder\t1\tq\n1\t2\tremind\t0\tr\n1\t3\tpay\t2\tp\n2\t1\torder\t0\t=r\n");
        run("-o id,length --where-case clerk=p").prints("1\t3\n");
        run("-o records --where-case clerk==r --patterns 1").prints("0\n");
        run("--keep-fields nobody").refuses("clerk");
    }
}

#[test]
fn each_event_comes_back_with_its_own_line() {
    let rows =
        "1\t4\t1\torder\t1\tq\n1\t5\t2\tremind\t0\tr\n1\t2\t3\tpay\t2\tp\n2\t3\t1\torder\t0\t=r\n";
    filter("-q --input csv -c order,pay --per-letter --keep-fields clerk")
        .on(&logs()[0].1)
        .prints(rows);
    filter("--per-letter").on("aba\n").prints("1\t1\ta\t1\n1\t2\tb\t2\n1\t3\ta\t3\n");
}

#[test]
fn kept_fields_stay_text() {
    let table = "word,n,cover\naa,007,=1\n";
    filter("--input csv -o cover --keep-fields all --format jsonl")
        .on(table)
        .prints(r#"{"cover":"a","word":"aa","n":"007","cover_2":"=1"}"#.to_owned() + "\n");
    let sheet = filter("--input csv -o cover --keep-fields 3 --format excel").on(table).text();
    assert!(!sheet.contains(",=1"), "{sheet}");
}

#[test]
fn tied_times_get_a_note_and_more_fields_break_the_tie() {
    let log = |rows: &str| format!("case:concept:name,concept:name,time:timestamp\n{rows}");
    let advice = "--time-field time:timestamp,concept:name";
    filter("--input csv -o word").on(log("1,b,5\n1,a,5\n")).notes("b,a\n", "--time-field none");
    filter("--input csv -o word")
        .on(log("1,b,5\n1,a,5\n1,d,5\n1,c,4\n"))
        .notes("c,b,a,d\n", "2 of 3 events");
    for rows in ["1,b,5\n1,a,5\n", "1,a,5\n1,b,5\n"] {
        filter(&format!("--input csv -o word {advice}")).on(log(rows)).prints("a,b\n");
    }
}
