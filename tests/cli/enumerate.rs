//! `--enumerate`.

use crate::run::filter;

fn list(flags: &str) -> Vec<String> {
    filter(&format!("-o word --enumerate {flags}")).run().text().lines().map(Into::into).collect()
}

#[test]
fn words_are_listed_up_to_renaming() {
    filter("--enumerate 2 -H").run().prints("word\tlength\na\t1\nab\t2\naba\t3\n");
    filter("--enumerate 2 --csv --tally -H").run().prints("length,count\n1,1\n2,1\n3,1\n");
    assert_eq!(list("3 --min-length 8"), ["abcabacb", "abcacbac"]);
    assert_eq!(list("26 --min-length 2 --max-length 3"), ["ab", "aba", "abc"]);
    filter("--enumerate 5 --min-length 12 --max-length 12 --tally").run().prints("12\t73888\n");
}

#[test]
fn threads_keep_the_order() {
    let words = list("4 -j1");
    assert!(words.len() == 38_184 && words.is_sorted());
    assert!(words == list("4 -j5"));
    assert!(list("6 --max-length 10 -j1") == list("6 --max-length 10 -j3"));
}

#[test]
fn the_shards_of_one_depth_add_up() {
    let prefixes = list("4 --min-length 5 --max-length 5");
    let shards = prefixes.iter().flat_map(|prefix| list(&format!("4 --prefix {prefix}")));
    assert!(shards.eq(list("4 --min-length 5")));
}

#[test]
fn a_prefix_is_checked() {
    filter("--enumerate 3 --prefix abab").run().prints("");
    filter("--enumerate 3 --prefix abc --max-length 2").run().prints("");
    filter("--enumerate 3 --prefix bac").run().refuses("abc");
    filter("--enumerate 2 --prefix abc").run().refuses("2");
}

#[test]
fn limits_are_named() {
    filter("--enumerate 27").run().refuses("26");
    filter("--enumerate 5 --max-length 129").run().refuses("128");
}

#[test]
fn a_list_that_cannot_finish_says_so() {
    filter("--enumerate 5 --prefix aa").run().notes("", "too long to finish");
}

#[test]
fn a_hunt_is_reproducible_and_may_start_from_a_word() {
    let hunt = |flags: &str| list(&format!("5 --hunt --effort 20M {flags}"));
    assert_eq!(hunt("--seed 1 -j1"), hunt("--seed 1 -j2"));
    assert_ne!(hunt("--seed 1"), hunt("--seed 2"));
    let start = "abacadbabdcabcbadac";
    let words = hunt(&format!("--prefix {start}"));
    assert!(words[0] == start && words.len() > 1);
    filter("--primitive -o primitive").on(words.join("\n")).prints("true\n".repeat(words.len()));
}
