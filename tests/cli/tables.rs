//! CSV and TSV input.

use crate::run::{Filter, filter, saved_forms};

fn csv(flags: &str) -> Filter {
    filter(&format!("--input csv {flags}"))
}

#[test]
fn a_table_reads_the_same_however_it_is_saved() {
    let tables = [
        "word,candidate\nabab,ab\ncab,ba\n",
        "abab,ab\ncab,ba\n",
        "abab;ab\ncab;ba\n",
        " Candidate ;note;WORD\nab;1,5;abab\n;;\n  \nba;;cab\n",
        "\"word\",\"candidate\"\n\"abab\",\"ab\"\n,\n\"cab\",\"ba\"\n",
        "My words, 2nd try\n\nword;candidate\nabab;ab\ncab;ba\n",
    ];
    for form in tables.into_iter().flat_map(saved_forms) {
        csv("-q --coverage -o word,candidate,covered").on(form).prints("abab\tab\t4\ncab\tba\t0\n");
    }
}

#[test]
fn fields_are_picked_by_number_or_name() {
    let table = "key,pattern,Trace\nk1,ab,abab\n";
    for fields in [
        "--word-field TRACE --candidate-field pattern --id-field key",
        "--word-field 3 --candidate-field 2 --id-field 1 --input-header",
    ] {
        csv(&format!("--coverage {fields}"))
            .on(table)
            .prints("k1\tabab\tab\t4\t4\t1.000000\ttrue\n");
    }
    csv("--word-field trace --id-field name").on(table).refuses("it has key, pattern, Trace");
    csv("--word-field name").on(table).refuses("it has key, pattern, Trace");
    csv("--word-field name").on("abab,ab\n").refuses("found no header");
    csv("--word-field 0").run().refuses("from 1");
    filter("--word-field 2").run().refuses("--input csv");
}

#[test]
fn flags_settle_whether_there_is_a_header() {
    csv("-o word").on("name\nword\nabc\n").refuses("--no-input-header");
    csv("-o word --no-input-header").on("name\nword\nabc\n").prints("name\nword\nabc\n");
    csv("-o word --input-header").on("name\nword\nabc\n").prints("word\nabc\n");
}

#[test]
fn a_header_is_among_the_first_ten_rows() {
    csv("-q -o word").on("x\n".repeat(9) + "word,n\ny,1\n").prints("y\n");
    let late = "x\n".repeat(10) + "word\ny\n";
    csv("-o word").on(&late).prints(&late);
}

#[test]
fn an_ambiguous_delimiter_is_named() {
    csv("-o word").on("a,b;c\n").refuses("-d ';'");
    csv("-o word -d ;").on("a,b;c\n").notes("a,b\n", "--word-field");
    csv("-o word -d |").on("a,b|c\n").notes("a,b\n", "--word-field");
}

#[test]
fn quoted_fields_hold_anything() {
    csv("-o line,word")
        .on("\"a,\"\"b\"\"\nc\",x\nd\"e,y\n")
        .notes("1\ta,\"b\"\\nc\n3\td\"e\n", "--word-field");
}

#[test]
fn a_faulty_row_costs_only_itself() {
    csv("-o word").on("word\na\n\"b\nc\n").ends(1, "a\nc\n", &["-:3: a quote is opened"]);
    csv("-o word").on("word\n\"a\"b\nc\n").ends(1, "c\n", &["-:2: text follows"]);
    csv("--coverage -o word").on("word,candidate\na\nb,b,b\nc,c\n").ends(
        1,
        "c\n",
        &["-:2: the row has no field 2", "-:3: the row has 3 fields"],
    );
}

#[test]
fn tsv_decodes_four_escapes_and_no_quotes() {
    filter("--input tsv --word-field 1 --csv -o word")
        .on("\\t\\n\\r\\\\\\x\t2\n\"a\t2\n")
        .prints("\"\t\n\r\\\\x\"\n\"\"\"a\"\n");
}
