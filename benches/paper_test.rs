//! The baseline: the paper's TEST as a plain buffered filter.
//!
//! `paper-test CANDIDATE FILE` prints, for each line, how many positions pass the test.
//! `paper-test FILE` does so for lines of `word<TAB>candidate`.

use std::fs::File;
use std::io::{self, BufRead, BufReader, BufWriter, Write};

#[derive(Default)]
struct Tables {
    leftmost: Vec<usize>,
    rightmost: Vec<usize>,
    slots: Vec<Option<u32>>,
}

impl Tables {
    fn covered(&mut self, word: &[u8], candidate: &[u8]) -> usize {
        self.leftmost.clear();
        for (position, letter) in word.iter().enumerate() {
            if candidate.get(self.leftmost.len()) == Some(letter) {
                self.leftmost.push(position);
            }
        }
        if self.leftmost.len() < candidate.len() {
            return 0;
        }

        let mut slot = candidate.len();
        self.rightmost.resize(slot + 1, 0);
        self.rightmost[slot] = word.len();
        for (position, letter) in word.iter().enumerate().rev() {
            if slot > 0 && candidate[slot - 1] == *letter {
                slot -= 1;
                self.rightmost[slot] = position;
            }
        }

        let mut latest = [None; 256];
        self.slots.clear();
        for (position, &letter) in word.iter().enumerate() {
            if self.leftmost.get(slot) == Some(&position) {
                latest[usize::from(letter)] = Some(slot as u32);
                slot += 1;
            }
            self.slots.push(latest[usize::from(letter)]);
        }

        let passes = |(position, slot): &(usize, &Option<u32>)| {
            slot.is_some_and(|slot| self.rightmost[slot as usize + 1] > *position)
        };
        self.slots.iter().enumerate().filter(passes).count()
    }
}

fn main() -> io::Result<()> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let (given, path) = match &arguments[..] {
        [candidate, path] => (Some(candidate.as_bytes()), path),
        [path] => (None, path),
        _ => return Err(io::Error::other("usage: paper-test [CANDIDATE] FILE")),
    };
    let mut input = BufReader::with_capacity(1 << 16, File::open(path)?);
    let mut output = BufWriter::with_capacity(1 << 16, io::stdout().lock());
    let mut line = Vec::new();
    let mut tables = Tables::default();
    while input.read_until(b'\n', &mut line)? > 0 {
        let text = line.strip_suffix(b"\n").unwrap_or(&line);
        let (word, candidate) = match given {
            Some(candidate) => (text, candidate),
            None => {
                let tab = text.iter().position(|&byte| byte == b'\t');
                let tab = tab.ok_or_else(|| io::Error::other("a line has no TAB"))?;
                (&text[..tab], &text[tab + 1..])
            }
        };
        writeln!(output, "{}", tables.covered(word, candidate))?;
        line.clear();
    }
    output.flush()
}
