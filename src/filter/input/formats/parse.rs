//! Gives a file's lines to the parser of its format.

use crate::filter::input::lines::{Block, HeldPieces, Piece};
use crate::filter::input::lines::{LineSink, LineSplitter, ReadState};
use crate::filter::input::records::RecordWriter;
use crate::filter::message::Failure;
use crate::vector::accelerated;

/// Says what the lines of a file are, and makes records of them.
pub trait Parser {
    fn piece(&mut self, piece: Piece, out: &mut RecordWriter) -> Result<(), Failure>;

    #[inline]
    fn block(&mut self, block: Block, out: &mut RecordWriter) -> Result<(), Failure> {
        accelerated(
            #[inline(always)]
            || {
                for piece in block.pieces() {
                    self.piece(piece, out)?;
                }
                Ok(())
            },
        )
    }

    /// The file has ended, after the end of its last line. Not called if it has been cut short.
    fn finish(&mut self, _out: &mut RecordWriter) -> Result<(), Failure> {
        Ok(())
    }
}

struct Parsing<'a, 'p, 'r, P>(P, &'a mut RecordWriter<'p, 'r>);

impl<P: Parser> LineSink for Parsing<'_, '_, '_, P> {
    fn piece(&mut self, piece: Piece) -> Result<(), Failure> {
        self.0.piece(piece, self.1)
    }

    fn block(&mut self, block: Block) -> Result<(), Failure> {
        self.0.block(block, self.1)
    }
}

pub fn run(
    sample: HeldPieces,
    mut lines: LineSplitter,
    parser: impl Parser,
    out: &mut RecordWriter,
) -> Result<(), Failure> {
    let mut parsing = Parsing(parser, out);
    sample.iter().try_for_each(|piece| parsing.piece(piece))?;
    drop(sample);
    loop {
        // The next read may wait, and rows must not wait with it.
        parsing.1.dispatch();
        if let ReadState::Ended(late_error) = lines.read(&mut parsing)? {
            parsing.0.finish(parsing.1)?;
            return late_error.map_or(Ok(()), Err);
        }
    }
}
