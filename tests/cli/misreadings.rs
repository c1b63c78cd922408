//! Input that could be misread in silence is read right, or refused.

use crate::run::{Ran, filter};

/// A log of one case, with the events `a` and `b` at these times.
fn two_events(flags: &str, [a, b]: [&str; 2]) -> Ran {
    filter(&format!("--input csv -o word {flags}"))
        .on(format!("case:concept:name,concept:name,time:timestamp\n1,b,{b}\n1,a,{a}\n"))
}

#[test]
fn each_file_gets_its_notes() {
    let table = "title\nword,n\naa,1\n";
    filter("-o cover a.csv b.csv").file("a.csv", table).file("b.csv", table).run().ends(
        0,
        "a\na\n",
        &["a.csv: the rows above", "b.csv: the rows above"],
    );
}

#[test]
fn the_fields_of_a_log() {
    let log = |flags: &str, text: &str| filter(&format!("--input csv -o word {flags}")).on(text);
    log("", "order_id,user_id,activity,timestamp\n1,u,a,1\n2,u,b,2\n")
        .notes("a,b\n", "--case-field user_id");
    for [long, short] in [["50", "5"], ["0:50:00", "0:05:00"], ["50 min", "5 min"]] {
        let table = format!(
            "Case,Activity,Timestamp,Completion Time\n1,a,2024-01-01,{long}\n1,b,2024-01-02,{short}\n"
        );
        log("", &table).notes("a,b\n", "--time-field Timestamp");
    }
    log("--event-field step --time-field none", "ticket,step\n1,a\n2,b\n")
        .notes("a,b\n", "--case-field none");
    log("--id-field platform", "case,activity,platform\n1,a,web\n").refuses("--case-field");
    log("--where concept:name=z --time-field none", "case:concept:name,concept:name\n1,a\n")
        .notes("\n", "--where");
    log("--time-field none", "case:concept:name,concept:name\n1.34681E+12,a\n").ends(
        1,
        "",
        &["rounded"],
    );
}

#[test]
fn times_that_only_look_like_numbers() {
    two_events("", ["1.34681E+12", "1.34681E+12"]).notes("b,a\n", "file's order decided");
    two_events("", ["31012024", "01022024"]).refuses("--time-format %d%m%Y");
    two_events("", ["01312024", "12012023"]).refuses("--time-format %m%d%Y");
    two_events("", ["31.01", "01.02"]).refuses("--time-format %d.%m");
    for times in
        [["20240131", "20240201"], ["1.5", "2.25"], ["1700000000", "1700000001"], ["1.5e+00", "2"]]
    {
        two_events("", times).prints("a,b\n");
    }
}

#[test]
fn leap_seconds_and_short_fields() {
    two_events("", ["2016-12-31 23:59:59.7", "2016-12-31 23:59:60.2"]).prints("a,b\n");
    two_events("", ["2016-12-31 23:59:60.9", "2017-01-01 00:00:00.1"]).prints("a,b\n");
    two_events("--time-format %T.%f", ["23:59:59.7", "23:59:60.2"]).prints("a,b\n");
    two_events("--time-format %H%M", ["930", "1015"]).prints("a,b\n");
    two_events("--time-format %H%M", ["240", "300"]).prints("a,b\n");
    two_events("--time-format %H%M%S", ["93005", "100000"]).prints("a,b\n");
    two_events("--time-format %H:%M%n%Z%z", ["10:00 GMT+0100", "09:30 GMT+0000"]).prints("a,b\n");
}

#[test]
fn json_lines_as_programs_write_them() {
    let lines =
        |flags: &str, text: &str| filter(&format!("{flags} f.jsonl")).file("f.jsonl", text).run();
    lines("-o word", r#"{"word":"NaN\"NaN","x":NaN,"y":[-Infinity, Infinity]}"#)
        .prints("NaN\"NaN\n");
    for first in ["# made today", "{\"meta\":1}"] {
        lines("-o cover", &format!("{first}\n{{\"word\":\"abab\"}}\n")).ends(
            1,
            "ab\n",
            &["f.jsonl:1: "],
        );
    }
    lines("-o length --case-field s --event-field e --time-field none", r#"{"s":1,"e":["a","b"]}"#)
        .prints("1\n");
    let late = lines(
        "--coverage -o covered",
        "{\"word\":\"ab\"}\n{\"word\":\"ab\",\"candidate\":\"a\"}\n",
    );
    late.ends(1, "1\n", &["f.jsonl:1:"]);
    lines("-o word", r#"{"Word":"x","word":"abab"}"#).prints("abab\n");
    lines("-o word --word-field Word", r#"{"word":"x","Word":"abab"}"#).prints("abab\n");
    filter("--input csv -o word").on("Word,word\nx,abab\n").prints("abab\n");
}

#[test]
fn lists_as_numpy_and_python_print_them() {
    let items = |text: &str| filter("-l list -o cover").on(text);
    items("['go' 'stop' 'go']").prints("go,stop,go\n");
    items("[u'go, now', u'stop']").prints("\"go, now\",stop\n");
    items(r"[b'go, now' b'\xc3\xa9']").prints("\"go, now\",é\n");
    items("b'nai,u'x").prints("b'nai,u'x\n");
}

#[test]
fn a_printed_cover_can_be_given_back() {
    for word in ["C:\\a\\a", "a\tb\tb", "\u{feff}aa"] {
        let word = &format!("n,word\n1,{word}\n");
        let cover = filter("--input csv -l chars -o cover").on(word).text();
        let verdict = |name: &str| {
            filter(&format!("--input csv -l chars -o is_cover --candidates {name}"))
                .file(name, &cover)
                .on(word)
        };
        verdict("c.tsv").prints("true\n");
        assert_eq!(verdict("c.txt").stdout, "false\n");
    }
    filter("-o is_cover --candidates c.tsv")
        .file("c.tsv", "\u{feff}ab\r\n")
        .on("abab")
        .prints("true\n");
}

#[test]
fn a_mark_is_no_part_of_a_list_of_candidates() {
    let with = |list: String| filter("-o is_cover --candidates c.txt").file("c.txt", list);
    for marks in ["", "\u{feff}", "\u{feff}\u{feff}"] {
        with(format!("{marks}ab\n")).on("abab").prints("true\n");
        with(marks.to_owned()).on("abab").notes("", "is empty");
    }
}

#[test]
fn a_long_line_is_one_candidate() {
    let long = "ab".repeat(700_000);
    filter("-o is_cover --candidates c.txt")
        .file("c.txt", format!("ba\n{long}\nab\n"))
        .on(long)
        .prints("false\ntrue\ntrue\n");
}

#[test]
fn counts_are_not_letters() {
    filter("--coverage -o covered").on("abab\t12\n").notes("0\n", "if they are counts");
    filter("--coverage -o covered").on("abab\tc\nab\ta\n").prints("0\n1\n");
    for counted in ["      2 aa\n     10 b\n", "   2 aa\n  10 b\n"] {
        filter("-o line").on(counted).refuses("uniq -c");
    }
}

#[test]
fn a_mistyped_letter_gets_a_near_name() {
    filter("-l list -c ordr,pay -o covered")
        .on("order,pay\n")
        .notes("0\n", r#""ordr", which occurs nowhere in the input; the words have "order""#);
    filter("-l list -c order,ship -o covered").on("order,pay\n").prints("0\n");
    filter("-l tokens -c ship --select").on("order pay\n".repeat(200)).notes("", "\"ship\"");
    filter("-l tokens -c ship --select -j 4")
        .on("order shop\n".repeat(200_000) + "ship\n")
        .prints("ship\n");
}

#[test]
fn a_hunt_says_where_it_must_end() {
    let ran = filter("--enumerate 26 --hunt --effort 100M -o length").run();
    assert!(ran.stdout.ends_with(b"128\n") && ran.stderr.contains("limit of 128"), "{ran:?}");
}
