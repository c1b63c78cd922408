//! How each letter of a picture looks. No look means anything that its label does not say too.

use crate::filter::text::Packed;

/// Paul Tol's light scheme, made for colour-blind readers, and then colours that are far from
/// those and from each other in CIELAB. All carry dark text.
const COLORS: [u32; 23] = [
    0x77aadd, 0xee8866, 0xeedd88, 0x44bb99, 0xffaabb, 0x99ddff, 0xbbcc33, 0xdddddd, 0xcc88dd,
    0xbbffaa, 0xccffff, 0x99aa77, 0xeeccff, 0xcc9944, 0xeebb99, 0x77aaaa, 0xbbeecc, 0x77ffcc,
    0xaaaaff, 0xbb9999, 0x88bb66, 0x33ccdd, 0xff88bb,
];
/// Once the colours are used up they come again, paler and with one outline after another.
const OUTLINES: [&str; 6] = ["#1b1f24", "#cc3311", "#0055bb", "#117733", "#aa3399", "#997700"];

#[derive(Clone, Copy)]
pub(super) struct Look {
    color: u32,
    /// How many other letters have had the colour.
    reuses: usize,
}

impl Look {
    pub(super) const PLAIN: Self = Self { color: 0xffffff, reuses: 0 };

    /// The attributes of a shape.
    pub(super) fn attributes(self) -> String {
        let Some(turn) = self.reuses.checked_sub(1) else {
            return format!("fill='#{:06x}'", self.color);
        };
        let paler = |channel: u8| 255 - (255 - usize::from(channel)) * 4 / (5 + self.reuses.min(8));
        let [_, red, green, blue] = self.color.to_be_bytes().map(paler);
        let outline = OUTLINES[turn % OUTLINES.len()];
        let dashes = match turn / OUTLINES.len() {
            0 => String::new(),
            dash => format!(" stroke-dasharray='{} 2'", 2 * dash),
        };
        format!(
            "fill='#{red:02x}{green:02x}{blue:02x}' stroke='{outline}' stroke-width='1.5'{dashes}"
        )
    }
}

/// By letter. Each gets the colour of its name, and so the same in every picture, unless an earlier one has
/// that. It then takes the next of those that are least used.
pub(super) fn looks(names: &Packed<u8>) -> Vec<Look> {
    let own_color = |name: &[u8]| {
        name.iter().fold(0, |hash, &byte| (11 * hash + usize::from(byte)) % COLORS.len())
    };
    let wanted: Vec<_> = names.list().iter().map(own_color).collect();
    let mut uses = [0; COLORS.len()];
    let is_first: Vec<_> =
        wanted.iter().map(|&own| std::mem::replace(&mut uses[own], 1) == 0).collect();
    let look = |(own, is_first): (usize, bool)| {
        if is_first {
            return Look { color: COLORS[own], reuses: 0 };
        }
        let from_own = (own..own + COLORS.len()).map(|index| index % COLORS.len());
        let next = from_own.min_by_key(|&index| uses[index]).unwrap_or(own);
        uses[next] += 1;
        Look { color: COLORS[next], reuses: uses[next] - 1 }
    };
    wanted.into_iter().zip(is_first).map(look).collect()
}
