//! A line as a letter, and a file as a word.

use crate::run::{filter, saved_forms};

#[test]
fn a_file_is_a_log_of_one_case() {
    for form in saved_forms("open\nread\n\nopen\n  read \nsave, close\n") {
        filter("-l lines").on(form).prints("-\topen,read,\"save, close\"\t5\t3\ttrue\n");
    }
    filter("-l lines").on("\n \n").prints("");
}

#[test]
fn each_file_is_a_word_whatever_its_name() {
    let files = filter("-l lines -o file,length a.csv b.fa").file("a.csv", "case,event\n1,x\n");
    files.file("b.fa", ">one\nAC\nGT\n").run().prints("a.csv\t2\nb.fa\t3\n");
}

#[test]
fn a_letter_has_its_own_line() {
    filter("-l lines -c a,b --per-letter -o line,letter,witness")
        .on("a\n\nx\nb\n")
        .prints("1\ta\t1\n3\tx\t0\n4\tb\t2\n");
}

#[test]
fn a_long_file_is_streamed_and_a_long_line_is_whole() {
    let log = "open\nread\nclose\n".repeat(200_000);
    filter("-l lines --max-record 1M -o cover,length").on(log).prints("open,read,close\t600000\n");
    let long = ("x".repeat(700_000) + "\n").repeat(2);
    filter("-l lines -o length,alphabet").on(&long).prints("2\t1\n");
    filter("-l lines --max-record 1K").on(long).ends(1, "", &["-:1:", "-:2:"]);
}

#[test]
fn lines_have_no_fields() {
    for flags in ["--input csv", "--event-field 1", "--word-field 1", "--keep-fields all"] {
        filter(&format!("-l lines {flags}")).on("a\n").refuses("each whole line");
    }
}
