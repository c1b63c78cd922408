//! Tables whose fields have no usual names, fields for steps, and paths in JSON.

use crate::run::{Ran, filter};

/// Thirty cases of three events, with `row` spelling each from its case, its step and its day.
fn log(header: &str, row: impl Fn(usize, &str, usize) -> String) -> String {
    let events = (100..130).flat_map(|case| {
        [("open", 1), ("fix", 2), ("close", 13)].map(|(step, day)| row(case, step, day))
    });
    [header.to_owned()]
        .into_iter()
        .chain(events)
        .filter(|line| !line.is_empty())
        .map(|line| line + "\n")
        .collect()
}

fn first_line(ran: &Ran) -> &str {
    ran.stderr.lines().next().unwrap_or_default()
}

#[test]
fn a_log_that_starts_with_ids_is_refused_with_its_fields() {
    let table = log("Ticket Nr.,owner,stages,dt", |case, step, day| {
        format!("{case},u{},{step},2024-01-{day:02}", case % 7)
    });
    let ran = filter("t.csv").file("t.csv", &table).run();
    assert!(
        first_line(&ran)
            .ends_with("--case-field 'Ticket Nr.' --event-field stages --time-field dt"),
        "{ran:?}"
    );
    assert!(
        ran.stderr.lines().any(|line| line.split_whitespace().eq(["3", "stages", "3", "\"open\""])),
        "{ran:?}"
    );
    ran.refuses("--no-input-header");
    for flags in ["--no-input-header", "-l chars -q", "--word-field 1"] {
        assert_eq!(
            filter(&format!("{flags} t.csv")).file("t.csv", &table).run().text().lines().count(),
            91
        );
    }
}

#[test]
fn any_other_header_gives_rows_and_one_note() {
    let ran = filter("--input csv")
        .on(log("Status,When,POLICY_ID", |case, step, day| format!("{step},1/{day}/24,P-{case}")));
    assert_eq!(ran.status, 0);
    assert!(
        first_line(&ran).contains("--case-field POLICY_ID --event-field Status --time-field When"),
        "{ran:?}"
    );
    assert_eq!(
        (ran.stderr.lines().count(), ran.stdout.split(|&byte| byte == b'\n').count()),
        (5, 92)
    );
}

#[test]
fn no_table_of_words_is_refused() {
    let tables = [
        log("term,count", |case, step, day| format!("{step}{case},{day}")),
        log("id,sequence", |case, step, day| format!("{case}{day},{step}")),
        log("id,user_id,text,type,date", |case, step, day| {
            format!("{case}{day},{case},{step} {case},{step},2024-01-{day:02}")
        }),
        log("", |case, step, day| format!("{case},{step},2024-01-{day:02}")),
        log("", |_, step, _| format!("{step}{step},{step}")),
    ];
    for table in tables {
        let rows = filter("--input csv --no-input-header").on(&table).text();
        filter("--input csv -q").on(&table).prints(rows);
    }
}

#[test]
fn a_field_for_each_step() {
    let table = "id,y1,y2,y3\n7,a, b ,b\n8,a,,\"c,d\"\n";
    for fields in [
        "y1,y2,y3",
        "2-4 --input-header",
        "2- --input-header",
        "2,3-4 --input-header",
        "2- --id-field id",
    ] {
        filter(&format!("--input csv -o word --word-field {fields}"))
            .on(table)
            .prints("a,b,b\na,\"c,d\"\n");
    }
    filter("--input csv -o word --word-field 2-")
        .on("id,15,16,17\n1,0,0,1\n2,0,1,1\n")
        .notes("0,0,1\n0,1,1\n", "--input-header");
    filter("--input csv -o word --word-field 1-").on("1,2,3\n1,2,1,2\n").prints("1,2,3\n1,2,1,2\n");
    filter("--input csv -o word --word-field 2-3").on("1-2,2-3,x\nab,cd,e\n").prints("cd\n");
    filter("--input csv --word-field 2-9 --input-header").on(table).refuses("id, y1, y2, y3");
    filter("--input csv --word-field 3-2").on(table).refuses("backwards");
}

#[test]
fn a_path_goes_through_objects_and_arrays() {
    let word = |path: &str, line: &str| {
        filter(&format!("--input jsonl -o word --word-field {path}")).on(line)
    };
    word("a.b", r#"{"a": {"b": "xy"}}"#).prints("xy\n");
    word("a.b", r#"{"a": {"b": "xy"}, "a.b": "z"}"#).prints("z\n");
    word("a.b", "{\"a\": []}\n{\"a\": [{\"b\": 1}, {\"b\": \"c\"}]}").prints("\n1,c\n");
    word("a.b.c", r#"{"a": [{"b": [{"c": "x"}]}, {"b": []}, {"b": {"c": ["y", "z"]}}]}"#)
        .prints("x,y,z\n");
    word("a.b", r#"{"a": [{"b": "x"}, {}]}"#).ends(1, "", &["null"]);
    word("a.c", r#"{"a": [{"b": "x"}]}"#).refuses("a.b");
    let log = "{\"u\": {\"id\": 1, \"do\": \"a\"}}\n".repeat(2);
    filter("--input jsonl -o id,word --case-field u.id --event-field u.do --time-field none")
        .on(log)
        .prints("1\ta,a\n");
}
