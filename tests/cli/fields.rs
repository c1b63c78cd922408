//! Fields by their numbers, by their names across files, and by keys that come late.

use crate::run::filter;

#[test]
fn a_number_past_the_last_field_is_a_name() {
    for fields in ["2019,2020", "2019-2020", "2019-"] {
        let flags = format!("-o word --word-field {fields}");
        filter(&flags).arg("--input=csv").on("id,2019,2020\n7,a,b\n").prints("a,b\n");
        filter(&flags)
            .arg("--input=jsonl")
            .on(r#"{"id": 7, "2019": "a", "2020": "b"}"#)
            .prints("a,b\n");
    }
    filter("--input csv -o word --word-field 2020").on("id,2019,2020\n7,a,b\n").prints("b\n");
}

#[test]
fn a_listed_step_must_exist() {
    for table in ["id,y1,y2,y3\n7,a,b,c\n", "7,a,b,c\n8,a,b,b\n"] {
        filter("--input csv --word-field 2,3,9").on(table).refuses("no field 9");
    }
    let ragged = "a,b\n".repeat(50) + "a,b,c\n";
    filter("--input csv --word-field 2,3 -o word").on(ragged).prints("b\n".repeat(50) + "b,c\n");
}

#[test]
fn a_number_that_is_a_name_too_is_a_place() {
    let flags = "--input csv --word-field 1,2 -o word";
    filter(flags).on("id,sex,1,2\n7,m,a,b\n").notes("7,m\n", "taken for a header");
    filter(flags).arg("--input-header").on("id,sex,1,2\n7,m,a,b\n").prints("7,m\n");
    filter(flags).on("2,1,3\n1,2,3\n").prints("2,1\n1,2\n");
}

#[test]
fn the_header_that_pandas_makes_up_is_one() {
    filter("--input csv --word-field 2- -o word")
        .on(",0,1,2\n0,a,b,\n1,b,b,\n")
        .notes("a,b\nb,b\n", "header");
}

#[test]
fn many_fields_of_one_name_are_all_kept() {
    let table = format!("word{}\nab{}\n", ",x".repeat(10_000), ",1".repeat(10_000));
    let rows = filter("--input csv -H -o cover --keep-fields all").on(table).text();
    assert!(rows.starts_with("cover\tword\tx\tx_2\tx_3\t") && rows.contains("\tx_10000\n"));
}

fn late_key() -> String {
    let line = |case: usize, more: &str| {
        format!("{{\"case:concept:name\": {case}, \"concept:name\": \"a\"{more}}}\n")
    };
    line(1, "").repeat(300) + &line(2, ", \"late\": \"x\"")
}

#[test]
fn a_json_key_may_first_come_late() {
    let log = |flags: &str| {
        filter(&format!("--input jsonl --time-field none -o id,length {flags}")).on(late_key())
    };
    log("--where late=x").prints("1\t0\n2\t1\n");
    log("--where-case late=x").prints("2\t1\n");
    log("--keep-fields late").prints("1\t300\t\n2\t1\tx\n");
    for flags in ["--where lat=x", "--where-case lat=x", "--keep-fields lat"] {
        log(flags).refuses("no line has the key \"lat\"");
    }
}

#[test]
fn a_late_key_is_a_step_only_by_its_name() {
    for flags in ["--time-field none --keep-fields all", "--word-field 2-"] {
        let ran = filter(&format!("--input jsonl {flags}")).on(late_key());
        assert!(ran.status == 1 && ran.stderr.contains("the key \"late\""), "{ran:?}");
    }
    let steps = filter("--input jsonl --word-field concept:name,late -o word").on(late_key());
    steps.prints("a\n".repeat(300) + "a,x\n");
}

#[test]
fn parts_with_a_plus_do_not_run_together() {
    let log = "a,b,e\nx+y,z,1\nx,y+z,1\nx+y,z,1\n";
    let run = |flags: &str| filter(&format!("--input csv --time-field none {flags}")).on(log);
    run("--case-field a,b --event-field e -o id,length").prints("x+y+z\t2\nx+\"y+z\"\t1\n");
    run("--case-field e --event-field a,b -o alphabet").prints("2\n");
}

#[test]
fn only_the_fields_of_first_events_are_held() {
    let padding = "x".repeat(200);
    let rows: String =
        (0..5000).rev().map(|at| format!("{},a,{at},{at}{padding}\n", at % 2)).collect();
    filter("--input csv -q --max-record 200K -o id --keep-fields note")
        .on("case,activity,time,note\n".to_owned() + &rows)
        .prints(format!("1\t1{padding}\n0\t0{padding}\n"));
    // Only the last row shows that the month comes first.
    filter("--input csv -q -o id --keep-fields note")
        .on("case,activity,time,note\n1,a,2/1/2024,p\n1,b,1/2/2024,q\n2,a,1/31/2024,r\n")
        .prints("1\tq\n2\tr\n");
}

#[test]
fn all_fields_of_several_files_are_matched_by_name() {
    let run = |second: &str| {
        let files =
            filter("-H -o cover --keep-fields all a.csv b.csv").file("a.csv", "word,x,y\naa,1,2\n");
        files.file("b.csv", second).run()
    };
    let first = "cover\tword\tx\ty\na\taa\t1\t2\n".to_owned();
    run("y,word,x\n4,bb,3\n").prints(first.clone() + "b\tbb\t3\t4\n");
    run("z,word,y\n5,bb,4\n").ends(2, first, &["b.csv: its fields are not those"]);
}

#[test]
fn a_condition_may_name_a_field_with_an_equals_sign() {
    filter("--input csv -q -o word --where \"a=b\"=x=y")
        .on("case,activity,a=b\n1,p,x=y\n1,q,x\n")
        .prints("p\n");
}
