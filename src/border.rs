//! The borders of a word: its proper prefixes that are also suffixes (Knuth, Morris and Pratt, 1977).

pub(crate) struct Borders<'a, T> {
    word: &'a [T],
    /// By length of a prefix, the length of its longest border.
    longest: Vec<usize>,
}

impl<'a, T: Eq> Borders<'a, T> {
    pub(crate) fn of(word: &'a [T]) -> Self {
        let mut borders = Self { word, longest: vec![0; 2] };
        for (len, letter) in word.iter().enumerate().skip(1) {
            borders.longest.push(borders.extend(borders.longest[len], letter));
        }
        borders
    }

    /// The length of the longest prefix that ends a text, where it was `len` before the text's last `letter`.
    pub(crate) fn extend(&self, mut len: usize, letter: &T) -> usize {
        while len > 0 && self.word.get(len) != Some(letter) {
            len = self.longest[len];
        }
        len + usize::from(self.word.get(len) == Some(letter))
    }

    /// The word's periods below its length, in increasing order.
    pub(crate) fn periods(&self) -> impl Iterator<Item = usize> {
        let len = self.word.len();
        let shorter = |&border: &usize| Some(self.longest[border]).filter(|&next| next > 0);
        std::iter::successors(Some(len), shorter).skip(1).map(move |border| len - border)
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn periods_are_the_shifts_under_which_a_word_agrees_with_itself() {
        for bits in 1..2048u32 {
            let word: Vec<_> = (0..bits.ilog2()).map(|at| bits >> at & 1).collect();
            let shifts = (1..word.len()).filter(|&shift| word.starts_with(&word[shift..]));
            assert!(super::Borders::of(&word).periods().eq(shifts), "{word:?}");
        }
    }
}
