//! The main kernels on generated words: `cargo bench`.

use divan::Bencher;
use divan::counter::BytesCount;
use scover::{Candidate, Corpus, PatternSearch, SearchStream, Searcher};

/// The number of letters and the length of words like a dictionary's, prose's, reads and proteins.
const SHAPES: [(u8, usize); 4] = [(26, 9), (40, 60), (4, 100), (20, 120)];

fn random_words((letters, len): (u8, usize), total: usize) -> Vec<Vec<u8>> {
    let mut rng = fastrand::Rng::with_seed(1);
    (0..total / len).map(|_| (0..len).map(|_| b'a' + rng.u8(..letters)).collect()).collect()
}

fn for_each_word(bencher: Bencher, words: &[Vec<u8>], mut work: impl FnMut(&[u8]) -> usize) {
    let bencher = bencher.counter(BytesCount::new(words.iter().map(Vec::len).sum::<usize>()));
    bencher.bench_local(|| words.iter().map(|word| work(word)).sum::<usize>());
}

#[divan::bench(args = SHAPES, max_time = 1)]
fn coverage(bencher: Bencher, shape: (u8, usize)) {
    let mut candidate = Candidate::new(b"abcab");
    for_each_word(bencher, &random_words(shape, 1 << 20), |word| candidate.covered(word));
}

#[divan::bench(args = SHAPES, max_time = 1)]
fn shortest(bencher: Bencher, shape: (u8, usize)) {
    let mut searcher = Searcher::new();
    for_each_word(bencher, &random_words(shape, 1 << 16), |word| {
        searcher.shortest(word).lower_bound()
    });
}

#[divan::bench(args = SHAPES, max_time = 1)]
fn reduce(bencher: Bencher, shape: (u8, usize)) {
    let mut searcher = Searcher::new();
    for_each_word(bencher, &random_words(shape, 1 << 16), |word| {
        searcher.reduce(word).letters().len()
    });
}

#[divan::bench(args = [(26, 9), (6, 30)], max_time = 1)]
fn partial(bencher: Bencher, shape: (u8, usize)) {
    let mut searcher = Searcher::new();
    for_each_word(bencher, &random_words(shape, 1 << 14), |word| {
        searcher.partial(word, word.len() * 9 / 10).covered()
    });
}

#[divan::bench(args = [4, 100], max_time = 1)]
fn streamed_search(bencher: Bencher, letters: u8) {
    for_each_word(bencher, &random_words((letters, 1 << 24), 1 << 24), |word| {
        let mut stream = SearchStream::new();
        word.chunks(1 << 16).for_each(|piece| stream.push(piece));
        stream.shortest().lower_bound()
    });
}

#[divan::bench(max_time = 3)]
fn patterns(bencher: Bencher) {
    let mut corpus = Corpus::new();
    random_words((8, 20), 1 << 14).iter().for_each(|word| corpus.add(word));
    bencher.bench_local(|| corpus.patterns(&PatternSearch::new(5)).covered());
}

fn main() {
    divan::main();
}
