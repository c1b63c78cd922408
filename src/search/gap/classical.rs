//! The covers with a gap of 0, whose occurrences are factors. Linear time, and only `Eq` on letters.
//!
//! Such a cover is a *border*: a prefix that is also a suffix. It covers unless two neighbouring
//! occurrences of it start further apart than it is long.
//!
//! Give each position the length of the prefix that occurs there. Between the nearest positions on either
//! side that have more, no longer prefix occurs. So a position with the length z and such neighbours d
//! apart rules out the lengths above z and below d, and every length that fails is ruled out in this way.

#[derive(Clone, Debug, Default)]
pub(in crate::search) struct ClassicalCovers {
    /// By position, the length of the longest prefix that occurs there.
    matches: Vec<usize>,
    /// The positions that have no longer match after them yet.
    waiting: Vec<usize>,
    /// By length of match, the greatest distance between the neighbours of such a position.
    distances: Vec<usize>,
}

impl ClassicalCovers {
    /// The lengths of the prefixes that cover `word`, in increasing order. The last is its own.
    #[inline]
    pub(in crate::search) fn lengths<T: Eq>(
        &mut self,
        word: &[T],
    ) -> impl Iterator<Item = usize> + use<'_, T> {
        self.distances.clear();
        if may_have_shorter_cover(word) {
            self.match_prefixes(word);
            self.measure_distances();
        }
        let Self { matches, distances, .. } = self;
        let mut furthest = 0;
        let shorter = (1..distances.len()).filter(move |&len| {
            furthest = furthest.max(distances[len - 1]);
            furthest <= len && matches[matches.len() - len] == len
        });
        shorter.chain([word.len()])
    }

    fn match_prefixes<T: Eq>(&mut self, word: &[T]) {
        self.matches.clear();
        self.matches.push(word.len());
        // Of the occurrences so far, the one that ends last. Within it, the word repeats its start.
        let mut known = 0..0;
        for position in 1..word.len() {
            let mut len = 0;
            if position < known.end {
                len = self.matches[position - known.start].min(known.end - position);
            }
            while word.get(position + len).is_some_and(|letter| *letter == word[len]) {
                len += 1;
            }
            if position + len > known.end {
                known = position..position + len;
            }
            self.matches.push(len);
        }
    }

    fn measure_distances(&mut self) {
        let Self { matches, waiting, distances } = self;
        distances.resize(matches[1..].iter().max().map_or(0, |longest| longest + 1), 0);
        waiting.clear();
        for (position, &len) in matches.iter().enumerate() {
            while let Some(passed) = waiting.pop_if(|last| matches[*last] < len) {
                let before = waiting.last().copied().unwrap_or(0);
                let distance = &mut distances[matches[passed]];
                *distance = (position - before).max(*distance);
            }
            waiting.push(position);
        }
    }
}

/// A prefix of so many letters seldom comes again by chance.
const RARE_PREFIX: usize = 8;

/// A shorter cover occurs twice, and so do the word's first letter and its last. If it is long, so does a prefix of
/// `RARE_PREFIX` letters. If it is short, it is soon tried at both ends of the word.
#[inline]
fn may_have_shorter_cover<T: Eq>(word: &[T]) -> bool {
    let [first, .., last] = word else { return false };
    if !(word[1..].contains(first) && word[..word.len() - 1].contains(last)) {
        return false;
    }
    let Some(prefix) = word.first_chunk::<RARE_PREFIX>() else { return true };
    let may_cover = |len: usize| {
        let border = &word[..len];
        let is_next = |factor: &[T]| factor.iter().eq(border);
        is_next(&word[word.len() - len..])
            && word.windows(len).skip(1).take(len).any(is_next)
            && word.windows(len).rev().skip(1).take(len).any(is_next)
    };
    (1..RARE_PREFIX).any(may_cover) || word[1..].windows(RARE_PREFIX).any(|factor| factor == prefix)
}
