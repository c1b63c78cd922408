//! A few patterns for a whole corpus.

use crate::run::{filter, random_lines};

#[test]
fn best_gives_exactly_the_figures_of_the_patterns() {
    for (seed, flags, gap) in [(1, "", ""), (2, "-l tokens", " "), (3, "-l list", ",")] {
        let spell =
            |word: &str| word.chars().map(String::from).collect::<Vec<_>>().join(gap) + "\n";
        let words: String = random_lines(seed, 300, 6, 14).lines().map(spell).collect();
        let rows = filter(&format!("--patterns 4 -q -o cover,records,complete,covered {flags}"))
            .on(&words)
            .text();
        let covers: Vec<_> = rows.lines().map(|row| row.split('\t').next().unwrap()).collect();
        let best = filter(&format!("--candidates c --best -o candidate,covered,is_cover {flags}"));
        let verdicts = best.file("c", covers.join("\n")).on(&words).text();
        let verdicts: Vec<Vec<_>> = verdicts.lines().map(|row| row.split('\t').collect()).collect();
        let figures = covers.iter().map(|cover| {
            let own = || verdicts.iter().filter(|row| row[0] == *cover && row[1] != "0");
            let complete = own().filter(|row| row[2] == "true").count();
            let covered: usize = own().map(|row| row[1].parse::<usize>().unwrap()).sum();
            format!("{cover}\t{}\t{complete}\t{covered}\n", own().count())
        });
        assert_eq!((covers.len(), figures.collect::<String>()), (4, rows.clone()));
    }
}

#[test]
fn the_rows_depend_on_neither_threads_nor_order() {
    let words = random_lines(4, 500, 8, 20);
    let rows = filter("--patterns 3 -q -j 1").on(&words).text();
    filter("--patterns 3 -q -j 4")
        .on(words.lines().rev().collect::<Vec<_>>().join("\n"))
        .prints(rows);
}

#[test]
fn no_more_patterns_are_printed_than_are_needed() {
    let words = "abab\naabb\ncdcd\n";
    filter("--patterns 9")
        .on(words)
        .prints("ab\t2\t8\t0.666666\t0.666666\ncd\t1\t4\t0.333333\t1.000000\n");
    filter("--patterns 9 --min-fraction 0.5 -o cover").on(words).prints("ab\n");
    filter("--patterns 9").on("").prints("");
}

#[test]
fn a_row_says_what_its_pattern_stands_for() {
    let words = "abbbcx\nabcx\nabbcy\nq\n".repeat(5);
    let columns = "-o pattern,cover,covered,repeats,strays,stray_records";
    filter(&format!("--patterns 2 -q -c abc -c zz -c q {columns}"))
        .on(words)
        .prints("1\tabc\t60\t15 30 15\txy\t10 5\n2\tzz\t0\t0 0\t\t\n");
    filter("-c a -c b -o pattern").on("a\n").prints("1\n2\n");
}

#[test]
fn chance_says_how_much_order_explains() {
    let chance = |words: &str| {
        filter("--patterns 1 -q -c ab -o chance")
            .on(words.repeat(5000))
            .text()
            .trim()
            .parse::<f64>()
            .unwrap()
    };
    assert!((chance("ab\n") - 0.5).abs() < 0.015);
    let ran = filter("--patterns 2").on(random_lines(1, 300, 3, 60));
    assert!(
        ran.stderr.contains("order explains little") && ran.stderr.contains("--max-gap"),
        "{ran:?}"
    );
    let ran = filter("--patterns 2").on(random_lines(1, 300, 2, 4));
    assert!(
        ran.stderr.contains("order explains little") && !ran.stderr.contains("--max-gap"),
        "{ran:?}"
    );
    filter("--patterns 1 -o cover").on("abcdef\n".repeat(50)).prints("abcdef\n");
}

#[test]
fn more_patterns_never_explain_less() {
    let words = random_lines(5, 2000, 26, 9);
    let total = |count: &usize| {
        let rows =
            filter(&format!("--patterns {count} -q -o covered --effort 10M")).on(&words).text();
        rows.lines().map(|covered| covered.parse::<usize>().unwrap()).sum::<usize>()
    };
    assert!([1, 5, 20, 1000].iter().map(total).is_sorted());
}

#[test]
fn a_share_that_is_not_reached_gets_a_note() {
    let words = "abcd\nefgh\n".repeat(20);
    filter("--patterns 1 --min-fraction 0.99 -o total_fraction")
        .on(words)
        .notes("0.500000\n", "--min-fraction");
}

/// So many lines, each with the same eight letters in a random order.
pub fn permutations(count: usize) -> String {
    let mut rng = fastrand::Rng::with_seed(1);
    let mut letters: Vec<_> = ('a'..='h').collect();
    let line = |_| {
        rng.shuffle(&mut letters);
        String::from_iter(&letters) + "\n"
    };
    (0..count).map(line).collect()
}

#[test]
fn patterns_that_fit_any_order_of_a_few_records_get_a_note() {
    let ran = filter("--patterns 5").on(permutations(10));
    assert!(ran.stderr.contains("order explains little"), "{ran:?}");
    let ordered = "abcdefgh\nabcdefg\nabdcefgh\n".repeat(3) + "hgfedcba\n";
    filter("--patterns 1 -o cover").on(ordered).text();
}

#[test]
fn a_mistyped_letter_of_a_given_pattern_gets_a_note() {
    filter("--patterns 1 -l list -c order,shipp -o covered")
        .on("order,ship\n")
        .notes("0\n", "shipp");
}

#[test]
fn the_unit_is_what_the_pattern_repeats() {
    let unit = |pattern: &str| filter(&format!("--patterns 1 --max-gap 1 -q -o unit -c {pattern}"));
    unit("AGCAG").on("xxCAGCAGCAGCAGxx\n").prints("CAG\n");
    unit("AGCA").on("xxCAGCAGCAGCAGxx\n").prints("CAG\n");
    unit("AGCA").on("xxAGCAxxAGCAxx\n").prints("AGCA\n");
    unit("NNNN").on("ACNNNNNNGT\n").prints("N\n");
    // The gap lets an occurrence begin at the second C.
    unit("CTAACCCTAACC").on("CCCTAA".repeat(9)).prints("CCCTAA\n");
    filter("--patterns 1 --max-gap 1 -l tokens -o unit")
        .on("open read close ".repeat(200))
        .prints("open read close\n");
    filter("--patterns 1 -o unit").on("a\n").refuses("--max-gap");
}
