//! Notes come where they help, and nowhere else.

use crate::run::filter;

#[test]
fn semicolons_in_evenly_cut_rows_are_text() {
    let table = "id,msg\n1,a; b\n2,a; b; c\n3,c; d\n";
    for rows in [table, &table["id,msg\n".len()..]] {
        let ran = filter("--input csv --word-field 2").on(rows);
        assert!(!ran.stderr.contains("semicolon"), "{ran:?}");
    }
}

#[test]
fn a_file_that_is_no_text_is_not_called_a_table() {
    let ran = filter("--event-field x t.parquet").file("t.parquet", b"PAR1\x15\x04").run();
    assert!(!ran.stderr.contains("--input"), "{ran:?}");
    ran.refuses("Python");
}

#[test]
fn plain_integers_are_no_itemsets() {
    filter("--input spmf").on("1 2 3\n").ends(1, "", &["--input lines -l ints"]);
}

#[test]
fn rows_for_several_candidates_can_be_told_apart() {
    filter("-c x -c y --select -v -o line").on("a\n").notes("1\n1\n", "--best");
    filter("-c a -c b --per-letter -o witness").on("a\n").notes("1\n0\n", "the column pattern");
    filter("-c a -c b --per-letter -o pattern").on("a\n").prints("1\n2\n");
    filter("-c x -c y --select -v -o line --best").on("a\n").prints("1\n");
}

#[test]
fn the_header_of_printed_rows_is_no_pair() {
    let rows = "word\tcover\nabab\tab\n";
    let advice = "--input tsv --candidate-field cover";
    filter("--coverage -o covered").on(rows).notes("0\n4\n", advice);
    filter(&format!("--coverage -o covered {advice}")).on(rows).prints("4\n");
}

#[test]
fn a_conflict_names_only_what_was_given() {
    let ran = filter("--enumerate 2 --max-record 5").run();
    assert!(!ran.stderr.contains("--letters"), "{ran:?}");
    ran.refuses("--max-record");
}
