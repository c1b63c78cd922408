//! Notes come where they help, and nowhere else.

use crate::run::filter;

#[test]
fn semicolons_in_evenly_cut_rows_are_text() {
    let table = "id,msg\n1,a; b\n2,a; b; c\n3,c\n";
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
    filter("-c x -c y --select -v -o line").on("a\n").prints("1\n");
    filter("-c x -c y --select -v -o pattern").on("a\n").prints("1\n2\n");
    filter("-c a -c b --per-letter -o witness").on("a\n").prints("1\n0\n");
    filter("-c a -c b --per-letter -o pattern").on("a\n").prints("1\n2\n");
    filter("-c x -c y --select -v -o line --best").on("a\n").prints("1\n");
}

#[test]
fn the_header_of_printed_rows_is_no_pair() {
    let rows = "word\tcover\nabab\tab\n";
    let advice = "--input tsv --candidate-field cover";
    filter("--coverage -o covered").on(rows).refuses("--input tsv");
    filter(&format!("--coverage -o covered {advice}")).on(rows).prints("4\n");
}

#[test]
fn a_conflict_names_only_what_was_given() {
    let ran = filter("--enumerate 2 --max-record 5").run();
    assert!(!ran.stderr.contains("--letters"), "{ran:?}");
    ran.refuses("--max-record");
}

#[test]
fn a_character_that_occurs_nowhere_gets_a_note() {
    for flags in ["-c CAG", "-c CAG -l chars", "-c CAG --patterns 1"] {
        filter(&format!("{flags} -o covered")).on("cagcagcag\n").notes("0\n", "-i takes");
    }
    filter("-c CAG -i -o covered").on("cagcagcag\n").prints("9\n");
    // The second is streamed.
    for dna in ["ACGT".repeat(30), "ACGT".repeat(1 << 20)] {
        filter("-c AAUAAA -o covered").on(&dna).notes("0\n", "\"U\"");
        filter("-c ttnggg -i -o covered").on(&dna).notes("0\n", "\"n\"");
        filter("-c U -o covered").on(dna + "U").prints("1\n");
    }
}

#[test]
fn a_number_in_two_spellings_gets_a_note() {
    let steps =
        |rows: &str| filter("--input csv --word-field a,b -o length").on(format!("a,b\n{rows}"));
    steps("1,1.0\n2,\n").notes("2\n1\n", "1.0");
    steps("NA,EU\n1.0,1.5\n").prints("2\n2\n");
}

#[test]
fn an_event_in_two_spellings_gets_a_note() {
    let log = |flags: &str, other: &str| {
        let rows = format!("case:concept:name,concept:name\n1,pick\n1,a\n2,{other}\n");
        filter(&format!("--input csv --time-field none -o length {flags}")).on(rows)
    };
    log("", "Pick").notes(
        "2\n1\n",
        "\"pick\" and \"Pick\" are different letters; if they mean the same, give -i",
    );
    for other in ["pick.", "ｐｉｃｋ"] {
        log("-i", other).notes("2\n1\n", "write them alike");
    }
    log("-i", "Pick").prints("2\n1\n");
    filter("-l lines -o length").on("Bxc4\nbxc4\n").prints("2\n");
    for other in ["A", "picks", "pick 2"] {
        log("", other).prints("2\n1\n");
    }
}

#[test]
fn the_cut_in_a_long_case_makes_up_no_spelling() {
    // The sample keeps 512 bytes of each end, and they meet as "Pick" and nothing.
    let events = ["x".repeat(502), "pick".into(), "Pickup".into(), "y".repeat(511)];
    filter("-l lines -o length").on(events.join("\n")).prints("4\n");
}

#[test]
fn an_open_range_runs_to_the_last_field() {
    for (header, range, length) in
        [("id,y1,y2,y3,y4,remark", "2-", "5\n"), ("id,y1,y2,y3,y4,remark", "2-5", "4\n")]
    {
        filter(&format!("--input csv --input-header -o length --word-field {range}"))
            .on(format!("{header}\n7,a,b,a,b,c\n"))
            .prints(length);
    }
}
