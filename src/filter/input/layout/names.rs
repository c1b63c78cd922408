//! The names of a table's fields. An option finds a name whatever its capitals.

use bstr::ByteSlice;

/// How much of a name is compared.
const LONGEST_NAME: usize = 1024;

pub fn fold_name(field: &[u8]) -> String {
    written_name(field).to_lowercase()
}

pub fn written_name(field: &[u8]) -> String {
    field[..field.len().min(LONGEST_NAME)].to_str_lossy().trim().to_owned()
}

/// Each name is without its outer spaces.
#[derive(Clone, Debug, Default)]
pub struct Names {
    written: Vec<String>,
    folded: Vec<String>,
}

impl<T: AsRef<[u8]>> FromIterator<T> for Names {
    fn from_iter<I: IntoIterator<Item = T>>(cells: I) -> Self {
        let mut names = Self::default();
        cells.into_iter().for_each(|cell| names.push(cell.as_ref()));
        names
    }
}

impl Names {
    pub fn push(&mut self, cell: &[u8]) {
        self.written.push(written_name(cell));
        self.folded.push(fold_name(cell));
    }

    /// In lower case.
    pub fn folded(&self) -> &[String] {
        &self.folded
    }

    pub fn written(&self) -> &[String] {
        &self.written
    }

    pub fn len(&self) -> usize {
        self.folded.len()
    }

    /// The exact spelling wins. A header of several fields may itself be written as a comment, as in
    /// `#word<TAB>count`.
    pub fn position(&self, name: &str) -> Option<usize> {
        if let Some(exact) = self.written.iter().position(|other| other == name) {
            return Some(exact);
        }
        let name = name.to_lowercase();
        let is_commented =
            self.len() > 1 && self.folded[0].strip_prefix('#').map(str::trim_start) == Some(&name);
        self.folded.iter().position(|other| *other == name).or(is_commented.then_some(0))
    }

    /// The field whose name is the number of the place at `index`.
    pub fn numbered(&self, index: usize) -> Option<usize> {
        self.position(&(index + 1).to_string())
    }

    pub fn has(&self, name: &str) -> bool {
        self.position(name).is_some()
    }
}
