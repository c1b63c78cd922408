//! The brackets that programs print around an array.

use bstr::ByteSlice;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Brackets {
    /// What stands before the first item. It ends with `open`.
    prefix: &'static str,
    open: &'static str,
    close: &'static str,
}

const KINDS: [Brackets; 9] = [
    Brackets { prefix: "[", open: "[", close: "]" },
    Brackets { prefix: "(", open: "(", close: ")" },
    Brackets { prefix: "{", open: "{", close: "}" },
    Brackets { prefix: "<", open: "<", close: ">" },
    Brackets { prefix: "⟨", open: "⟨", close: "⟩" },
    Brackets { prefix: "c(", open: "(", close: ")" },
    Brackets { prefix: "array([", open: "[", close: "]" },
    Brackets { prefix: "np.array([", open: "[", close: "]" },
    Brackets { prefix: "tensor([", open: "[", close: "]" },
];

/// No array's end is longer, such as `], dtype=int32)`.
pub const LONGEST_END: usize = 64;

impl Brackets {
    /// The brackets that `text` opens, and the text after them.
    #[inline]
    pub fn opened_by(text: &[u8]) -> Option<(Self, &[u8])> {
        let first = *text.first()?;
        if !matches!(first, b'[' | b'(' | b'{' | b'<' | 0xe2 | b'c' | b'a' | b'n' | b't') {
            return None;
        }
        KINDS.into_iter().find_map(|kind| Some((kind, text.strip_prefix(kind.prefix.as_bytes())?)))
    }

    /// The text before the closing bracket, if it ends with one.
    pub fn strip_end(self, text: &[u8]) -> Option<&[u8]> {
        if !self.prefix.ends_with("([") {
            return text.strip_suffix(self.close.as_bytes());
        }
        let (items, keywords) = text.strip_suffix(b")")?.rsplit_once_str(self.close)?;
        let fits =
            keywords.is_empty() || keywords.starts_with(b",") && keywords.len() + 2 < LONGEST_END;
        fits.then_some(items)
    }

    /// Whether one item in them is an array. `<start>` and `{name}` are more often names.
    pub fn may_hold_one_item(self) -> bool {
        matches!(self.open, "[" | "(")
    }

    /// Follows an item without quotes inside the brackets, of which `depth` more are open. Returns
    /// false if it shows that they do not enclose the list, as in `(a),(b)`. Only plain `[` and `(`
    /// may have brackets of their kind inside.
    pub fn stay_open(self, item: &[u8], depth: &mut usize) -> bool {
        let (&[open @ (b'[' | b'(')], &[close]) = (self.prefix.as_bytes(), self.close.as_bytes())
        else {
            return !item.contains_str(self.open) && !item.contains_str(self.close);
        };
        item.iter().all(|&byte| {
            let now = (*depth + usize::from(byte == open)).checked_sub(usize::from(byte == close));
            now.inspect(|&now| *depth = now).is_some()
        })
    }
}
