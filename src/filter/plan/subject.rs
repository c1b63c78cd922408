//! What a run is about, for the title of its picture.

/// All as the user has written it.
#[derive(Clone, Debug, Default)]
pub struct Subject {
    /// The files' names, without their folders. Standard input is `-`, and a frame has none.
    pub files: Vec<Vec<u8>>,
    /// Each as `field=value`: what an event must have, and what a case must have in some event.
    pub conditions: Vec<String>,
    pub case_conditions: Vec<String>,
}
