//! Room for a long column in huge pages. With small ones, a column of dictionary words takes 1.7 times as long.

use scover::filter::{Strings, Values};

/// A column moves once it has this many rows. A shorter one would waste most of a huge page.
const LEAST_ROWS: usize = 1 << 14;
/// The bytes to reserve for each buffer. What is never written takes no memory.
const ROOM: usize = 32 << 20;

/// Moves `all` if adding `more` makes it long.
pub fn make_room(all: &mut Values, more: &Values) {
    let becomes_long = |rows: usize, more: usize| (rows..rows + more).contains(&LEAST_ROWS);
    match (all, more) {
        (Values::Numbers(all), Values::Numbers(more)) if becomes_long(all.len(), more.len()) => {
            let mut roomy = Vec::with_capacity(ROOM / size_of::<u64>());
            advise(&roomy);
            roomy.append(all);
            *all = roomy;
        }
        (Values::Words(all), Values::Words(more))
            if becomes_long(all.ends().len(), more.ends().len()) =>
        {
            let mut roomy = Strings::with_capacity(ROOM / size_of::<usize>(), ROOM);
            advise(roomy.bytes());
            advise(roomy.ends());
            roomy.append(all);
            *all = roomy;
        }
        _ => {}
    }
}

/// `buffer` is the start of an allocation of `ROOM` bytes. The kernel is free to refuse.
fn advise<T>(buffer: &[T]) {
    let into_page = buffer.as_ptr().addr() % rustix::param::page_size();
    let page = buffer.as_ptr().cast_mut().wrapping_byte_sub(into_page).cast();
    // SAFETY: these are the pages of a live allocation, and this advice changes none of their bytes.
    _ = unsafe { rustix::mm::madvise(page, into_page + ROOM, rustix::mm::Advice::LinuxHugepage) };
}
