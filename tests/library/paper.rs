//! The paper's examples and combinatorial results, computed afresh.

use scover::{Candidate, Effort, Enumeration, Primitivity, Searcher};

use crate::oracle;

fn covers(candidate: &str, word: &str) -> bool {
    Candidate::new(candidate.as_bytes()).is_cover(word.as_bytes())
}

fn is_primitive(word: &[u8]) -> bool {
    Searcher::new().primitivity(word) == Primitivity::Primitive
}

fn all_shortest(word: &str) -> Vec<String> {
    let all = Searcher::new().all_shortest(word.as_bytes(), 100);
    let mut covers: Vec<_> = all.covers().map(|cover| String::from_utf8(cover).unwrap()).collect();
    covers.sort();
    covers
}

fn list(enumeration: &Enumeration) -> Vec<Vec<u8>> {
    let mut words = enumeration.words();
    std::iter::from_fn(|| words.next_word().map(<[u8]>::to_vec)).collect()
}

/// W x W, for a letter x that W does not have.
fn doubled(word: &[u8]) -> Vec<u8> {
    [word, word].join(&(word.iter().max().unwrap() + 1))
}

#[test]
fn worked_examples() {
    assert_eq!(all_shortest("abcbacab"), ["abcab"]);
    assert_eq!(all_shortest("aab"), ["ab"]);
    assert_eq!(all_shortest("ababcac"), ["abac"]);
    assert_eq!(all_shortest("abcadbcacbdacba"), ["abcadcba", "abcdacba"]);
    assert!(covers("abcba", "abcabacba"));
    assert!(covers("abcb", "abcabcabcb") && covers("abcacb", "abcabcabcb"));
    assert!(covers("abc", "abcbacbc") && covers("abc", "abccababc"));

    let mut candidate = Candidate::new(b"abcab");
    assert!(candidate.witness(b"abacbacab").eq([0, 1, 0, 2, 1, 3, 2, 3, 4].map(Some)));
}

#[test]
fn both_orders_cover_a_word_that_holds_them_twice() {
    let (first, last) = ("abdc", "abcd");
    let word = [first, "bb", last, "ca", first, last].concat();
    assert!(covers(&[first, last].concat(), &word));
}

#[test]
fn primitive_words() {
    let longest_quaternary = b"abacadbabdcabcbadac";
    for word in [
        &b"aba"[..],
        b"abcabacb",
        b"abcacbac",
        b"abcabadabacba",
        longest_quaternary,
        &doubled(longest_quaternary),
    ] {
        assert!(is_primitive(word) && oracle::is_primitive_by_prefixes(word));
    }
    let mut zimin = vec![0];
    for _ in 0..14 {
        zimin = doubled(&zimin);
        assert!(is_primitive(&zimin));
    }
}

#[test]
fn gamma_up_to_four_letters() {
    let tallies = [1, 2, 3, 4].map(|letters| Enumeration::new(letters).unwrap().tally());
    assert_eq!(tallies.each_ref().map(|tally| tally.len() - 1), [1, 3, 8, 19]);
    // Each of these has all its letters, and so 3! or 4! renamings.
    assert_eq!((tallies[2][8] * 6, tallies[3][19] * 24), (12, 2496));
    assert_eq!(
        tallies[3],
        [
            0, 1, 1, 2, 4, 11, 28, 70, 170, 397, 868, 1748, 3204, 5198, 7178, 7974, 6594, 3592,
            1040, 104
        ]
    );
}

#[test]
fn five_letters_at_length_twelve() {
    assert_eq!(Enumeration::new(5).unwrap().max_length(12).unwrap().tally()[12], 73_888);
}

#[test]
fn lists_agree_with_the_oracle() {
    for (letters, max_length) in [(3, 9), (6, 8)] {
        let words = (1..=max_length).flat_map(|len| oracle::canonical_words(letters, len));
        let mut expected: Vec<_> =
            words.filter(|word| oracle::shortest_len(word) == word.len()).collect();
        expected.sort();
        assert_eq!(
            list(&Enumeration::new(letters.into()).unwrap().max_length(max_length).unwrap()),
            expected
        );
    }
}

#[test]
fn the_longest_quaternary_words_pass_the_independent_check() {
    for word in list(&Enumeration::new(4).unwrap().min_length(19).unwrap()) {
        assert!(oracle::is_primitive_by_prefixes(&word));
        assert!(
            b"abcd"
                .iter()
                .all(|&letter| !oracle::is_primitive_by_prefixes(&[&word[..], &[letter]].concat()))
        );
    }
}

#[test]
fn the_five_letter_record_passes_the_independent_check() {
    assert!(oracle::is_primitive_by_prefixes(oracle::published_record(5)));
}

#[test]
fn a_hunt_finds_ever_longer_primitive_words() {
    for letters in [3, 5, 6] {
        let hunt = |seed| {
            Enumeration::new(letters)
                .unwrap()
                .hunt(seed, Effort::steps(120_000_000))
                .collect::<Vec<_>>()
        };
        let words = hunt(1);
        assert_eq!(words, hunt(1));
        assert!(words.is_sorted_by(|a, b| a.len() < b.len()));
        assert!(words.last().unwrap().len() >= [8, 19, 30, 60][letters - 3]);
        assert!(is_primitive(words.last().unwrap()));
    }
}

#[test]
fn counts_multiply() {
    let word = (0..8).fold(b"abcadbcacbdacba".to_vec(), |word, _| doubled(&word));
    let count =
        |len: usize| Searcher::new().all_shortest(&word[..len], 1).count().unwrap().to_string();
    assert_eq!(
        count(word.len()),
        "115792089237316195423570985008687907853269984665640564039457584007913129639936"
    );
    for len in [15, 16, 31, 47, 63, 127] {
        assert_eq!(count(len), (1u64 << ((len + 1) / 16)).to_string());
    }
}

#[test]
fn ternary_words_with_several_shortest_covers() {
    let mut searcher = Searcher::new();
    let counts = [10, 11, 12, 13].map(|len| {
        let words = oracle::canonical_words(3, len);
        let several = words
            .iter()
            .filter(|word| searcher.all_shortest(word, 0).count().unwrap().to_u64() > Some(1));
        6 * several.count()
    });
    assert_eq!(counts, [0, 6, 66, 414]);
}
