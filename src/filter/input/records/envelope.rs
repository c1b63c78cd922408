//! What must stand around records that are printed as they were written.

/// A table's header or an XES log's root. All files of a run are printed inside the first one's.
#[derive(Clone, Debug, Default)]
pub struct Envelope {
    pub opening: Vec<u8>,
    pub closing: Vec<u8>,
    /// What the records rely on: the delimiter and each field's name and place, or the root's name
    /// and each namespace.
    pub terms: Vec<String>,
}

impl Envelope {
    pub fn of_table(header: Vec<u8>, delimiter: u8, names: &[String]) -> Self {
        let places = names.iter().enumerate().map(|(index, name)| format!("{index} {name}"));
        let terms = places.chain([format!("{} fields at {delimiter}", names.len())]).collect();
        Self { opening: header, closing: Vec::new(), terms }
    }

    /// Whether the records of `other` mean the same inside this one.
    pub(super) fn admits(&self, other: &Self) -> bool {
        self.terms == other.terms || other.terms.iter().all(|term| self.terms.contains(term))
    }
}

/// Later tools would not see a bare CR as a line end.
pub fn printed_ending(ending: &[u8]) -> &[u8] {
    if ending == b"\r" { b"\n" } else { ending }
}
