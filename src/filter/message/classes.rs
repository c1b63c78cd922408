//! The two ways in which a program can tell messages apart.

/// What a [`Message`](super::Message) means for the rows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Severity {
    /// Something worth knowing. No row is missing, and none is wrong.
    Note,
    /// A record has no row. All others have theirs.
    BadRecord,
    /// An input could not be read to its end.
    Failure,
    /// The options cannot be run.
    Usage,
}

/// What a [`Message`](super::Message) is about, for a program to match on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum MessageKind {
    /// The options cannot be run.
    Usage,
    /// Opening or reading an input failed. [`io_kind`](super::Message::io_kind) says how.
    Io,
    /// A record, or a whole input, is not what its format or its letters call for.
    Malformed,
    /// A field that an option names does not exist, or an option is needed to say how an input is read.
    Fields,
    /// A record or a log is too large to hold.
    TooLarge,
    /// How an input was read, or that its letters may not be the ones that are meant.
    Guess,
    /// The effort ran out, and so an answer is not proven.
    EffortSpent,
    /// A list was cut at a limit.
    LimitReached,
    /// The rows are right, but they may mislead.
    Caveat,
    /// A fault of this library.
    Internal,
}
