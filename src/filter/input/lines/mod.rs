//! Text to lines.
//!
//! `split` reads the text into one `buffer` after another, and hands on blocks of whole lines, or a long
//! line `piece` by piece.

mod buffer;
mod piece;
mod split;

pub(super) use piece::{BYTE_ORDER_MARK, BareCr, Block, HeldPieces, Piece, ending_at};
pub(super) use split::{LineSink, LineSplitter, ReadState};
