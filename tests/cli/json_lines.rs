//! JSON Lines, as words and as logs.

use crate::run::{filter, saved_forms};

#[test]
fn a_word_is_a_string_or_an_array() {
    let lines = "{\"word\":\"abab\"}\n{\"word\":[\"x,y\",5,\"x,y\",5]}\n{\"word\":1212}\n";
    for form in saved_forms(lines) {
        filter("-o cover w.jsonl").file("w.jsonl", form).run().prints("ab\n\"x,y\",5\n12\n");
    }
    let line = "{\"n\": 1,  \"steps\": [\"a\", \"b\"]}\n";
    filter("--input jsonl --word-field steps -c a,b --select").on(line).prints(line);
    filter("-o length w.jsonl").file("w.jsonl", line).run().refuses("--word-field");
}

#[test]
fn a_bad_line_costs_only_its_record_or_case() {
    let deep = format!("{{\"word\":{}{}}}", "[".repeat(500), "]".repeat(500));
    for bad in ["{\"word\":", "[1]", "{\"n\":1}", "{\"word\":null}", &deep] {
        let lines = format!("{{\"word\":\"aa\"}}\n{bad}\n{{\"word\":\"bb\"}}\n");
        filter("--input jsonl -o cover").on(lines).ends(1, "a\nb\n", &["-:2:"]);
    }
    let log = r#"{"case_id":1,"activity":"b","timestamp":2}
{"case_id":2,"timestamp":2}
{"timestamp":1,"activity":"a","case_id":1}
{"case_id":2,"activity":"b","timestamp":2}"#;
    filter("--input jsonl -o id,word").on(log).ends(
        1,
        "1\ta,b\n",
        &["--case-field case_id", "-:2:"],
    );
}
