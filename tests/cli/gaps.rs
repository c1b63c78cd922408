//! Coverage and patterns with a gap.

use crate::run::{filter, random_lines};

#[test]
fn a_gap_works_with_every_kind_of_letter() {
    let word = "abcxaxbcaxxbc";
    for (flags, joint) in [("", ""), ("-l chars", ""), ("-l tokens", " "), ("-l list", ",")] {
        let spell = |word: &str| word.chars().map(String::from).collect::<Vec<_>>().join(joint);
        let run = filter(&format!("{flags} --max-gap 1 -o covered,ranges,uncovered -c"))
            .arg(&spell("abc"));
        run.on(spell(word)).prints("6\t1-3,5,7-8\t4,6,9-13\n");
    }
    filter("-c abc --max-gap 0 -o ranges").on(word).prints("1-3\n");
    filter("-c abc -o ranges").on(word).prints("1-3,5,7-9,12-13\n");
    filter("--coverage --max-gap 0 -o covered").on("abxab\tab\n").prints("4\n");
}

#[test]
fn selection_and_the_best_candidate_heed_the_gap() {
    filter("-c ab --max-gap 0 --select").on("abab\naabb\n").prints("abab\n");
    filter("-c ab -c bb --max-gap 0 --best -o candidate").on("axbbb\n").prints("bb\n");
    filter("-c ab --max-gap 0 -o covered,missing_letters").on("axb\n").prints("0\t\n");
}

#[test]
fn a_word_that_is_streamed_gives_the_same() {
    let word = "axbxxx".repeat(1 << 21);
    filter("-c ab --max-gap 1 -o covered --max-record 1M")
        .on(word)
        .prints(format!("{}\n", 2 << 21));
}

#[test]
fn a_gap_where_there_is_none_says_what_works() {
    for mode in ["", "--shortest", "--primitive", "--reduce", "--covers"] {
        filter(&format!("--max-gap 1 {mode}")).run().refuses("--patterns");
    }
    for gap in ["-1", "x", "1.5"] {
        filter(&format!("-c a --max-gap={gap}")).run().refuses("expected");
    }
}

#[test]
fn a_repeat_is_found_and_chance_is_not() {
    let mut rng = fastrand::Rng::with_seed(1);
    let mut random = |len: usize| {
        (0..len)
            .map(|_| rng.choice("ACGT".chars().collect::<Vec<_>>()).unwrap())
            .collect::<String>()
    };
    let noise: String = (0..500).map(|_| random(100) + "\n").collect();
    filter("--patterns 3 --max-gap 1").on(&noise).notes("", "chance");
    let repeats: String =
        (0..100).map(|_| random(20) + &"CAG".repeat(20) + &random(20) + "\n").collect();
    let found = filter("--patterns 1 --max-gap 1 -q -o cover").on(noise + &repeats).text();
    assert!("CAG".repeat(4).contains(found.trim_end()) && found.len() > 3, "{found}");
}

#[test]
fn patterns_share_records_and_count_each_letter_once() {
    filter("--patterns 2 --max-gap 0 -q -c ab -c bc -o cover,records,covered")
        .on("abcx\nbc\n")
        .prints("ab\t1\t2\nbc\t2\t3\n");
    filter("--patterns 2 --max-gap 0 -o strays").on(random_lines(1, 5, 3, 5)).refuses("strays");
}
