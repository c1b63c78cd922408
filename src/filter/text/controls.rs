//! Makes any bytes safe to show on a terminal.

/// Spells control characters, and bytes that are not UTF-8, as `\xNN`.
pub fn escape_controls(text: &[u8], mut put: impl FnMut(&[u8])) {
    for chunk in text.utf8_chunks() {
        let parts = chunk.valid().split_inclusive(char::is_control).map(|part| {
            let printable = part.strip_suffix(char::is_control).unwrap_or(part);
            part.as_bytes().split_at(printable.len())
        });
        for (printable, raw) in parts.chain([(&[][..], chunk.invalid())]) {
            put(printable);
            raw.iter().for_each(|&byte| put(&[b'\\', b'x', hex(byte)[0], hex(byte)[1]]));
        }
    }
}

pub fn hex(byte: u8) -> [u8; 2] {
    [byte >> 4, byte & 15].map(|nibble| b"0123456789abcdef"[usize::from(nibble)])
}

/// `text` with control characters, and bytes that are not UTF-8, spelled as `\xNN`.
#[must_use]
pub fn printable(text: &[u8]) -> String {
    let mut escaped = Vec::new();
    escape_controls(text, |part| escaped.extend_from_slice(part));
    String::from_utf8_lossy(&escaped).into_owned()
}
