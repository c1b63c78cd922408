//! A row of fields, whichever format it is from.

use std::borrow::Cow;

use crate::filter::message::RecordError;
use crate::filter::plan::RecordKind;
use crate::filter::text::scan::trim;
use crate::filter::time::ReadTime;

pub(super) trait Row {
    fn line(&self) -> u64;

    fn has(&self, field: usize) -> bool;

    /// A field's text, which is empty for a null. Fails if the row lacks the field.
    fn text(&self, field: usize) -> Result<Cow<'_, [u8]>, RecordError>;

    /// The same as a case, an event or a time: without the spaces that pad it.
    #[inline(always)]
    fn cell(&self, field: usize) -> Result<Cow<'_, [u8]>, RecordError> {
        self.text(field).map(trimmed)
    }

    /// The same text with whatever follows it in its buffer, and its length, if that takes no work.
    #[inline(always)]
    fn padded(&self, _field: usize) -> Option<(&[u8], usize)> {
        None
    }

    /// What kind of word the field holds. Fails if it can hold none.
    #[inline(always)]
    fn word_kind(&self, _field: usize) -> Result<RecordKind, RecordError> {
        Ok(RecordKind::Words)
    }

    /// The items of a field whose kind is `Lists`.
    fn items(&self, _field: usize) -> Result<Vec<Cow<'_, [u8]>>, RecordError> {
        Ok(Vec::new())
    }

    /// A field's value, if it is a time and not text.
    #[inline(always)]
    fn time(&self, _field: usize) -> Option<ReadTime> {
        None
    }

    /// The row as it was written, and its line end.
    fn written(&self) -> (&[u8], &[u8]);
}

#[inline(always)]
pub(super) fn trimmed(text: Cow<[u8]>) -> Cow<[u8]> {
    match text {
        Cow::Borrowed(text) => trim(text).into(),
        Cow::Owned(text) => trim(&text).to_vec().into(),
    }
}
