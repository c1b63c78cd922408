//! Coverage, searches and patterns with a gap.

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
    for mode in ["--reduce", "--enumerate 2"] {
        filter(&format!("--max-gap 1 {mode}")).run().refuses("works with --shortest, --all");
    }
    for gap in ["-1", "x", "1.5"] {
        filter(&format!("-c a --max-gap={gap}")).run().refuses("expected");
    }
}

#[test]
fn a_search_finds_covers_with_the_gap_for_every_kind_of_letter() {
    for (flags, joint) in
        [("", ""), ("-l chars", ""), ("-l ints", " "), ("-l tokens", " "), ("-l list", ",")]
    {
        let spell = |word: &str| word.chars().map(String::from).collect::<Vec<_>>().join(joint);
        for (gap, cover) in ["112333", "1233", "123"].into_iter().enumerate() {
            filter(&format!("{flags} --max-gap {gap} -o cover,lower_bound,exact"))
                .on(spell(&"112333".repeat(3)))
                .prints(format!("{}\t{}\ttrue\n", spell(cover), cover.len()));
        }
    }
}

#[test]
fn verdicts_lists_and_counts_are_about_the_gap() {
    filter("--max-gap 0 --covers -o cover,primitive,count")
        .on("abaababaaba")
        .prints("aba\ttrue\t3\nabaaba\tfalse\t3\nabaababaaba\tfalse\t3\n");
    filter("--max-gap 0 --primitive -o primitive,cover")
        .on("aabb\nabab\n")
        .prints("true\taabb\nfalse\tab\n");
    filter("--max-gap 0 --primitive --select").on("aabb\nabab\n").prints("aabb\n");
    filter("--max-gap 0 --all -o cover,count").on("aabaab").prints("aab\t1\n");
    filter("--max-gap 0 --per-letter -o witness").on("aabaab").prints("1\n2\n3\n1\n2\n3\n");
}

#[test]
fn a_shortest_cover_with_a_gap_need_not_be_primitive() {
    filter("--max-gap 1 --covers --limit 1 -q -o cover,primitive")
        .on("aaab")
        .prints("aab\tfalse\n");
}

#[test]
fn a_word_is_measured_against_its_cover_with_the_gap() {
    filter("--coverage --max-gap 0 -q -o candidate,covered,is_cover,ranges")
        .on("aabaab")
        .prints("aab\t6\ttrue\t1-6\n");
}

#[test]
fn a_long_word_is_held_for_a_search_with_a_gap() {
    let word = "aabb".repeat(1 << 19);
    filter("--max-gap 0 -o cover").on(&word).prints("aabb\n");
    let ran = filter("--max-gap 0 -o cover --max-record 1M").on(&word);
    assert!(ran.stdout.is_empty() && ran.stderr.contains("--max-gap"), "{}", ran.stderr);
}

#[test]
fn a_picture_with_too_many_choices_is_refused() {
    let word = random_lines(1, 12_000, 4, 100).replace('\n', "");
    let ran = filter("--max-gap 20 --explain -c").arg(&word[..10_000]).on(&word);
    assert!(ran.stdout.is_empty() && ran.stderr.contains("too large"), "{}", ran.stderr);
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
fn a_text_that_is_one_repeat_has_it_as_its_pattern() {
    filter("-l tokens --patterns 1 --max-gap 5 -q -o unit")
        .on("open read close ".repeat(200) + "\n")
        .prints("open read close\n");
    filter("--patterns 1 --max-gap 8 -q -o unit")
        .on("TTAGGG".repeat(1000) + "\n")
        .prints("TTAGGG\n");
}

#[test]
fn patterns_share_records_and_count_each_letter_once() {
    filter("--patterns 2 --max-gap 0 -q -c ab -c bc -o cover,records,covered")
        .on("abcx\nbc\n")
        .prints("ab\t1\t2\nbc\t2\t3\n");
    filter("--patterns 2 --max-gap 0 -o strays").on(random_lines(1, 5, 3, 5)).refuses("strays");
}
