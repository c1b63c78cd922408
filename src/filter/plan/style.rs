//! How answers are printed, whatever the format.

#[derive(Clone, Copy, Debug)]
pub struct Style {
    /// Whether the columns' names are asked for.
    pub header: bool,
    /// LF or NUL.
    pub terminator: u8,
    /// Control characters are escaped on a terminal.
    pub is_terminal: bool,
    /// Whether pictures are coloured, and how wide they may be.
    pub color: bool,
    pub width: usize,
}
