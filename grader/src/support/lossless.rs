//! Holds any bytes as text and gives them back unchanged, for a program's input and output.

/// A byte that is not UTF-8 is held as the private-use character this far above its value.
const STRAY_BYTES: u32 = 0x10_fe00;

pub fn text(bytes: &[u8]) -> String {
    let mut text = String::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        text += chunk.valid();
        let strays = chunk.invalid().iter();
        text.extend(strays.filter_map(|&byte| char::from_u32(STRAY_BYTES + u32::from(byte))));
    }
    text
}

pub fn bytes(text: &str) -> Vec<u8> {
    if text.is_ascii() {
        return text.into();
    }
    let mut bytes = Vec::with_capacity(text.len());
    for character in text.chars() {
        match stray_byte(character) {
            Some(byte) => bytes.push(byte),
            None => bytes.extend(character.encode_utf8(&mut [0; 4]).bytes()),
        }
    }
    bytes
}

/// The byte that this character stands for, if it stands for one.
pub fn stray_byte(character: char) -> Option<u8> {
    let byte = u8::try_from(u32::from(character).checked_sub(STRAY_BYTES)?).ok();
    byte.filter(|byte| !byte.is_ascii())
}

/// The character as a student can see it: itself, or an escape such as `\t`, `\xff` or `\u{a0}`.
pub fn visible(character: char) -> String {
    match (character, stray_byte(character)) {
        (_, Some(byte)) => format!("\\x{byte:02x}"),
        ('"' | '\'' | '\\', _) => character.into(),
        _ => character.escape_debug().collect(),
    }
}

/// The text in double quotes, with every character visible. The middle of a text of more than
/// `limit` characters is cut out.
pub fn quoted(text: &str, limit: usize) -> String {
    let shown = |character| match character {
        '"' | '\\' => format!("\\{character}"),
        _ => visible(character),
    };
    format!("\"{}\"", super::text::abbreviate(text, limit).chars().map(shown).collect::<String>())
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    proptest! {
        #![proptest_config(crate::support::properties::config())]

        #[test]
        fn any_bytes_come_back_and_are_shown_safely(bytes: Vec<u8>) {
            let text = super::text(&bytes);
            prop_assert_eq!(super::bytes(&text), bytes);
            prop_assert!(!super::quoted(&text, 1000).contains(char::is_control));
        }
    }
}
