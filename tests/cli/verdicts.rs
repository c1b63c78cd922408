//! `--best`, `--select` with columns, and the letters that stray or are missing.

use crate::oracle;
use crate::run::filter;

#[test]
fn the_uncovered_letters_are_those_of_the_definition() {
    let mut rng = fastrand::Rng::with_seed(1);
    let mut pairs = String::new();
    let mut rows = String::new();
    for len in (1..200).chain([64, 128].repeat(20)) {
        // The candidate's letters are rare in some words, so that whole blocks lack them.
        let odds = rng.u8(1..60);
        let mut letter =
            || if rng.u8(..odds) == 0 { rng.char('a'..='c') } else { rng.char('x'..='z') };
        let word: Vec<char> = (0..len).map(|_| letter()).collect();
        let candidate: Vec<char> = (0..rng.usize(1..5)).map(|_| rng.char('a'..='c')).collect();
        pairs.extend(word.iter().chain(&['\t']).chain(&candidate).chain(&['\n']));
        let uncovered = (0..len).filter(|&at| !oracle::is_covered(&word, &candidate, at));
        rows.extend(uncovered.map(|at| word[at]).chain(['\n']));
    }
    filter("--coverage -o uncovered_letters").on(&pairs).prints(&rows);
    let wide = |text: &str| text.replace('b', "β");
    filter("--coverage -l chars -o uncovered_letters").on(wide(&pairs)).prints(wide(&rows));
}

#[test]
fn the_best_candidate_covers_most_or_misses_least() {
    filter(
        "-c xyz -c abc -c abd --best -o word,candidate,covered,uncovered_letters,missing_letters",
    )
    .on("abab\nabcxabc\nabcd\nq\n")
    .prints("abab\tabc\t0\tabab\tc\nabcxabc\tabc\t6\tx\t\nabcd\tabc\t3\td\t\nq\txyz\t0\tq\txyz\n");
}

#[test]
fn select_with_columns_prints_the_rows_of_selected_records() {
    let words = "abab\nba\nabx\n";
    filter("-c ab --select -H -o word,covered").on(words).prints("word\tcovered\nabab\t4\n");
    filter("-c ab -c ba --select -v -o word,covered").on(words).prints("abx\t2\nabx\t0\n");
    filter("-c ab -c ba --best --select --csv -o word,candidate")
        .on(words)
        .prints("abab,ab\nba,ba\n");
    filter("--primitive --select -v -o cover").on(words).prints("ab\n");
    filter("--input csv --coverage --select -o word")
        .on("word,candidate\naa,a\nb,a\n")
        .prints("aa\n");
}

#[test]
fn a_share_is_compared_exactly() {
    let word = "aaaaaaaaab\n";
    for (share, rows) in [("0.9", word), ("9e-1", word), ("0.90000000000000001", ""), ("0", word)] {
        for candidates in ["-c a", "-c a -c z"] {
            filter(&format!("{candidates} --select --min-fraction {share}")).on(word).prints(rows);
        }
    }
}

#[test]
fn stray_and_missing_letters_are_spelled_like_covers() {
    filter("-l ints -o uncovered_letters,missing_letters -c")
        .arg("1 09 2")
        .on("1 007 2\n1 9 3 2\n")
        .prints("1 7 2\t9\n3\t\n");
}

#[test]
fn explain_names_the_missing_letters() {
    filter("-c axb --explain")
        .on("ab\n")
        .prints("0 of 2 letters covered by axb\nmissing: x\nab\n^^\n\n");
}
