//! What is guessed about a file fits all of its sample, and is said.

use crate::run::{Filter, filter};

const LOG: &str = "case:concept:name,concept:name,time:timestamp";

fn csv(flags: &str) -> Filter {
    filter(&format!("--input csv {flags}"))
}

#[test]
fn row_names_are_announced_and_never_repeat() {
    csv("-o word").on("id,word\n1,abab,0\n2,cdcd,0\n").notes("0\n0\n", "row names");
    csv("-o word").on("id,word\n7,abab,0\n7,cdcd,0\n").ends(1, "", &["-:2:", "-:3:"]);
    let log = "case,act\n1,a,x\n1,b,x\n";
    csv("--case-field case --event-field act -q").on(log).ends(1, "", &["-:2:", "-:3:"]);
}

#[test]
fn a_delimiter_fits_the_whole_sample() {
    csv("--word-field 1 -o word").on("abab\nR&amp;D\nefef\n").prints("abab\nR&amp;D\nefef\n");
    csv("--word-field 2 -o word").on("a,b;abab;1;x\nc,d;cdcd;2\n").prints("b;abab;1;x\nd;cdcd;2\n");
    let tabs = "case_id\tactivity\ttimestamp\n1\ta\t1\n1\tb\t2\n";
    let ran = filter("-o id,word t.csv").file("t.csv", tabs).run();
    assert_eq!((ran.status, &ran.stdout[..]), (0, &b"1\ta,b\n"[..]));
}

#[test]
fn data_is_not_taken_for_a_header() {
    let ran = csv("-o word").on("# export\nword,n\nabab,1\n#tag\n");
    assert_eq!(ran.stdout, "abab\n#tag\n");
    csv("-o word").on("the,50\nof,40\nword,30\nand,20\n").notes("the\nof\nword\nand\n", "field 1");
    csv("-o word").on("word,word\nabab,cd\n").refuses("twice");
}

#[test]
fn quotes_may_be_escaped_with_backslashes() {
    let log = format!("{LOG},n\n1,a,1,\"x \\\"y\\\" z\"\n");
    csv("-o id,word").on(log).notes("1\ta\n", "backslash");
}

#[test]
fn usual_names_make_a_log() {
    let log = "Case ID,Activity,Start Time,Complete Timestamp\n1,b,1,4\n1,a,2,3\n";
    let flags =
        "--case-field 'Case ID' --event-field Activity --time-field 'Complete Timestamp,Start";
    csv("-o id,word").on(log).notes("1\ta,b\n", flags);
    csv("-o word --time-field 3").on(log).notes("b,a\n", "--case-field");
    csv("-o word --word-field activity").on("case,activity,word\n1,ab,c\n").prints("ab\n");
    csv("-o word").on("case,activity,word\n1,ab,c\n").prints("c\n");
    let ran = csv("-o word").on("order,activity\n1,a\n");
    assert!(ran.stderr.contains("--case-field"), "{ran:?}");
}

#[test]
fn fields_may_be_lists_and_events_chosen() {
    let log =
        "o,i,e,date,time\n1,x,b,2024-01-01,10:00\n1,x,a,2024-01-01,9:00\n1,y,c,2024-01-01,8:00\n";
    let flags = "-o id,word --event-field e --case-field o,i --time-field";
    csv(&format!("{flags} date,time")).on(log).prints("1+x\ta,b\n1+y\tc\n");
    csv(&format!("{flags} time --time-field date")).on(log).refuses("--time-field time,date");
    let log = format!("{LOG},lifecycle:transition\n1,a,1,start\n1,a,2,COMPLETE\n2,b,1,start\n");
    let complete = "--where lifecycle:transition=complete";
    csv("-o word").on(&log).notes("a,a\nb\n", complete);
    csv(&format!("-o id,length {complete}")).on(&log).prints("1\t1\n2\t0\n");
    let either = format!("-o length {complete} --where lifecycle:transition=start");
    csv(&format!("{either} --where concept:name=a")).on(&log).prints("2\n0\n");
}

#[test]
fn a_name_with_a_comma_may_stand_in_quotes_in_a_list() {
    let log = "o,\"step, long\",team\n1,a,x\n";
    csv("-o word --case-field o --time-field none --event-field")
        .arg("\"step, long\",team")
        .on(log)
        .prints("a+x\n");
}

#[test]
fn the_last_of_a_repeated_flag_counts() {
    filter("-o word -o cover").on("abab\n").prints("ab\n");
    csv("--id-field a --id-field b -o id").on("a,b,word\n1,2,x\n").prints("2\n");
}

#[test]
fn a_case_in_two_files_gets_a_note() {
    let month = format!("{LOG}\n1,a,1\n");
    filter("-o id a.csv b.csv")
        .file("a.csv", &month)
        .file("b.csv", &month)
        .run()
        .notes("1\n1\n", "1");
}

#[test]
fn printed_arrays_are_read_or_noted() {
    filter("-l ints -o length").on("[ 5 22  5 22]\n[5, 22, 5, 22]\n").prints("4\n4\n");
    filter("-l ints").on("1,234\n").ends(1, "", &["-l list", "-:1:"]);
    filter("-l list -o length").on("[ 5 22  5 22]\n").notes("1\n", "-l ints");
    filter("-l tokens -o length").on("[ 5 22  5 22]\n").notes("5\n", "-l ints");
    let wrapped = "array([5, 22])\nc(1, 2)\n{a,b}\n<a,b>\n<a>,<b>\n";
    filter("-l list -o cover").on(wrapped).prints("5,22\n1,2\na,b\na,b\n<a>,<b>\n");
    for (word, length, note) in [("1 2 1 2", 1, "-l ints"), ("a,\u{a0}b,\u{a0}a", 3, "a space")] {
        filter("-l list -o length").on(word).notes(format!("{length}\n"), note);
    }
    filter("-o cover").on("5,22,5,22\n").notes("5,2\n", "-l list");
}

#[test]
fn other_kinds_of_file_are_named() {
    filter("").on(b"\x5d\0\0\x80\0\xff\xff\xff\xff\xff\xff\xff\xff\0\x30\x98").refuses("lzma");
    filter("").on(b"\x93NUMPY\x01\0v\0{}\n").refuses("NumPy");
    filter("").on(b"\x7fELF\x02\x01\x01\0\0\0\0\0\0\0\0\0").refuses("a program");
    let ran = filter("-o length").on("<?xml version='1.0'?>\n<WorkflowLog>\n</WorkflowLog>\n");
    assert!(!ran.stderr.contains("--input xes"), "{ran:?}");
}

#[test]
fn one_cause_is_said_once_and_clean_files_get_no_note() {
    let ran = filter("--input spmf").on("1 2 3\n".repeat(500));
    assert!(
        ran.stderr.lines().count() <= 2 && ran.stderr.contains("itemsets are not words"),
        "{ran:?}"
    );
    csv("--no-input-header -o word").on("abab,1\n").prints("abab\n");
    csv("--coverage -o is_cover").on("abab,ab\n").prints("true\n");
    let ran = filter("-o length").on("#define A\t1\nint\t\tb;\n\treturn;\n");
    assert!(!ran.stderr.contains("--input tsv"), "{ran:?}");
}
