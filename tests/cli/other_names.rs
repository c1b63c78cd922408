//! Tables whose fields have no usual names, fields for steps, and paths in JSON.

use crate::run::filter;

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

#[test]
fn a_table_without_usual_names_needs_a_flag() {
    let tables = [
        log("Ticket Nr.,owner,stages,dt", |case, step, day| {
            format!("{case},u{},{step},2024-01-{day:02}", case % 7)
        }),
        log("Status,When,POLICY_ID", |case, step, day| format!("{step},1/{day}/24,P-{case}")),
        log("term,count", |case, step, day| format!("{step}{case},{day}")),
        log("id,user_id,text,type,date", |case, step, day| {
            format!("{case}{day},{case},{step} {case},{step},2024-01-{day:02}")
        }),
    ];
    for table in tables {
        filter("--input csv").on(&table).refuses("--case-field and --event-field");
        for (flags, rows) in [("--no-input-header", 91), ("-q --word-field 1", 90)] {
            assert_eq!(filter("--input csv").args(flags).on(&table).text().lines().count(), rows);
        }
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
    word("a.b --keep-empty", "{\"a\": []}\n{\"a\": [{\"b\": 1}, {\"b\": \"c\"}]}")
        .prints("\n1,c\n");
    word("a.b.c", r#"{"a": [{"b": [{"c": "x"}]}, {"b": []}, {"b": {"c": ["y", "z"]}}]}"#)
        .prints("x,y,z\n");
    word("a.b", r#"{"a": [{"b": "x"}, {}]}"#).ends(1, "", &["null"]);
    word("a.c", r#"{"a": [{"b": "x"}]}"#).refuses("a.b");
    let log = "{\"u\": {\"id\": 1, \"do\": \"a\"}}\n".repeat(2);
    filter("--input jsonl -o id,word --case-field u.id --event-field u.do --time-field none")
        .on(log)
        .prints("1\ta,a\n");
}
