//! Each column says what is proven, and no more.

use crate::run::filter;

#[test]
fn the_shortest_cover_comes_with_a_verdict() {
    filter("-o word,primitive,cover,cover_length")
        .on("abab\naba\n")
        .prints("abab\tfalse\tab\t2\naba\ttrue\taba\t3\n");
    filter("-q --effort 0 -o primitive")
        .on("abacadbabdcabcbadac\naabacadbabdcabcbadac\n")
        .prints("unknown\nfalse\n");
}

#[test]
fn a_reduction_is_exact_only_if_it_is_shortest() {
    filter("--reduce -H")
        .on("ababcac\n")
        .prints("word\tcover\tlength\tcover_length\tcover_primitive\nababcac\tabac\t7\t4\ttrue\n");
    let words = crate::run::random_lines(1, 3000, 7, 40);
    let reduced = filter("--reduce -o exact,cover_length").on(&words).text();
    let shortest = filter("-o cover_length").on(&words).text();
    let rows = reduced.lines().map(|row| row.split_once('\t').unwrap()).zip(shortest.lines());
    let longer = Vec::from_iter(rows.filter(|(row, shortest)| row.1 != *shortest));
    assert!(!longer.is_empty() && longer.iter().all(|(row, _)| row.0 == "false"));
}

#[test]
fn the_proof_against_primitivity_is_shortest_where_that_is_free() {
    filter("--primitive -o cover").on("abababababab\nxaabababy\n").prints("ab\nxaby\n");
}

#[test]
fn a_candidate_has_a_length() {
    let flags = "-q -l ints --coverage -o candidate_length";
    filter(flags).on("10 20 10\t10 20\n").prints("2\n");
    filter(flags).on("10 20 10 20\n").prints("2\n");
    filter("-c abc -c a -o candidate_length").on("abc\n").prints("3\n1\n");
}

#[test]
fn the_closing_note_has_the_bounds_of_inexact_rows() {
    let words = "aa\n".to_owned() + &"abcadbcacbdacba\n".repeat(4);
    let bounds = filter("-q --effort 0 -o lower_bound,cover_length").on(&words).text();
    let bounds = bounds.lines().nth(1).unwrap().replace('\t', " to ");
    let note = format!("line 3 (from {bounds} letters), line 4 (from {bounds} letters) and more");
    filter("--effort 0 -o line,exact")
        .on(words)
        .notes("1\ttrue\n2\tfalse\n3\tfalse\n4\tfalse\n5\tfalse\n", &note);
}

#[test]
fn json_has_typed_letters_that_read_back() {
    for (flags, line, row) in [
        ("-l ints", "05 -2 5 -2", r#"{"word":[5,-2,5,-2],"cover":[5,-2]}"#),
        ("-l tokens -i", "Go 7 go 7", r#"{"word":["Go","7","go","7"],"cover":["go","7"]}"#),
        ("-l list", "a,7,a,7", r#"{"word":["a","7","a","7"],"cover":["a","7"]}"#),
    ] {
        let run = || filter("--format jsonl -o word,cover").args(flags);
        run().on(line).prints(format!("{row}\n"));
        run().args("--input jsonl").on(row).prints(format!("{row}\n"));
    }
    filter("--input spmf --format jsonl -o word,letter --per-letter")
        .on("1 -1 -2\n")
        .prints("{\"word\":[1],\"letter\":1}\n");
}

#[test]
fn a_file_of_lines_has_its_name_as_its_id() {
    filter("-l lines -o id,cover x y")
        .file("x", "a\na\n")
        .file("y", "b\n")
        .run()
        .prints("x\ta\ny\tb\n");
}

#[test]
fn a_code_point_is_a_letter_as_it_is_written() {
    filter("-l codepoints -c कतब -o covered,length").on("किताब\n").prints("3\t5\n");
    filter("-l codepoints -o cover,length").on("e\u{301}éé.\n").prints("e\u{301}é.\t5\n");
    filter("-l codepoints -i -o cover,length").on("Ääİ\n").prints("äİ\t3\n");
    filter("-q -l codepoints -o length").on(b"\xe4\xb8\xad\xe4\xb8\n").prints("3\n");
    filter("-l codepoints -o cover,length").on("कि".repeat(400_000)).prints("कि\t800000\n");
}

#[test]
fn a_list_may_be_unlimited() {
    let word = "abc".repeat(12);
    let rows =
        |limit: &str| filter("-q --covers --limit").arg(limit).on(&word).text().lines().count();
    let count = filter("-q --covers --limit 1 -o count").on(&word).text();
    assert!(rows("unlimited") > 1000 && format!("{}\n", rows("unlimited")) == count);
}

#[test]
fn a_classical_partial_cover_is_a_factor() {
    filter("--max-gap 0 --min-fraction 0.8 --effort 0 -o cover,exact,ranges")
        .on("GCTTAGGGTTAGGGTTAGGGA\n")
        .prints("TTAGGG\ttrue\t3-20\n");
    for share in ["0.8", "1"] {
        filter("--max-gap 1 --min-fraction").arg(share).run().refuses("--max-gap 0");
    }
}

#[test]
fn a_unit_is_the_period_of_the_covered_stretches() {
    let read = "GG".to_owned() + &"TTCTA".repeat(12) + "GG";
    filter("-q --patterns 1 -c TTCTATT --max-gap 0 -o unit").on(read).prints("TTCTA\n");
    filter("-q --patterns 1 -c TTCTATT --max-gap 0 -o unit")
        .on("TTCTATTG".repeat(9))
        .prints("TTCTATT\n");
}

#[test]
fn a_picture_says_only_what_is_so() {
    let picture = |flags: &str, words: &str| {
        filter("-q --patterns 1 --format svg").args(flags).on(words).text()
    };
    assert!(!picture("-c AAAAAAA --max-gap 1", &"AC".repeat(20)).contains("in a row"));
    let path = picture("-c abc", "abc\nabcabc\n");
    assert!(!path.contains("Unexplained") && !path.contains("class='gap'"));
    let fragment = picture("-c abc", "axbyc\naxbc\n");
    assert!(fragment.contains("Unexplained") && fragment.matches("class='gap'").count() == 2);
}
