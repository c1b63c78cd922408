//! TSV: never quoted, with four escapes.

use super::dialect::{Dialect, Numbers, put_plain};
use crate::filter::data::Sink;
use crate::filter::plan::Style;
use crate::vector::{WINDOW, Window, within};

#[derive(Clone, Copy)]
pub(super) struct Tsv;

impl Dialect for Tsv {
    const DELIMITER: u8 = b'\t';

    #[inline(always)]
    fn marks(self, window: Window) -> Window {
        window.between(b'\t', b'\r') | window.equal(b'\\')
    }

    fn text(self, text: &[u8], _: bool, style: &Style, sink: &mut Sink) {
        let mut written = 0;
        for start in (0..text.len()).step_by(WINDOW) {
            let window = Window::at_start_of(&text[start..]);
            let mut marks = self.marks(window).bits() & within(text.len() - start);
            while marks != 0 {
                let at = start + marks.trailing_zeros() as usize;
                marks &= marks - 1;
                let escape = match text[at] {
                    b'\t' => b"\\t",
                    b'\n' => b"\\n",
                    b'\r' => b"\\r",
                    b'\\' => b"\\\\",
                    _ => continue,
                };
                put_plain(&text[std::mem::replace(&mut written, at + 1)..at], style, sink);
                sink.put(escape);
            }
        }
        put_plain(&text[written..], style, sink);
    }

    fn numbers(self, numbers: Numbers, _: bool, _: &Style, sink: &mut Sink) {
        numbers.append_to(sink.rows());
        sink.drain_if_full();
    }
}
