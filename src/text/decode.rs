//! Reading files in the encodings that editors and spreadsheets save.

use encoding_rs::{Encoding, ISO_8859_3, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::Error;

/// Decodes a file as kelma reads grammars and word lists, with every line end made `\n`.
///
/// It takes UTF-8 and UTF-16, with or without a byte-order mark, and ISO-8859-3.
///
/// ```
/// assert_eq!(kelma::decode(b"\xb1obz\r\n")?, "ħobz\n");
/// # Ok::<(), kelma::Error>(())
/// ```
pub fn decode(bytes: &[u8]) -> Result<String, Error> {
    let (encoding, mark) = Encoding::for_bom(bytes).unwrap_or_else(|| (guess(bytes), 0));
    let (text, malformed) = encoding.decode_without_bom_handling(&bytes[mark..]);
    let text = text.replace("\r\n", "\n").replace('\r', "\n");
    // Controls mean a binary file, or a Windows code page read as ISO-8859-3.
    let unreadable = |c: char| {
        (malformed && c == char::REPLACEMENT_CHARACTER)
            || c == '\0'
            || (encoding == ISO_8859_3 && !c.is_ascii() && c.is_control())
    };
    match text.find(unreadable) {
        Some(at) => Err(Error::Encoding { line: text[..at].matches('\n').count() + 1 }),
        None => Ok(text),
    }
}

/// The first letter that ISO-8859-3 gives a file, and that the commoner Western code page would not.
pub(crate) fn guessed_letter(bytes: &[u8]) -> Option<char> {
    (Encoding::for_bom(bytes).is_none() && guess(bytes) == ISO_8859_3).then_some(())?;
    let [own, western] = [ISO_8859_3, WINDOWS_1252].map(|encoding| encoding.decode_without_bom_handling(bytes).0);
    own.chars().zip(western.chars()).find(|(own, western)| own != western).map(|(own, _)| own)
}

fn guess(bytes: &[u8]) -> &'static Encoding {
    let zeros = |first| bytes.iter().skip(first).step_by(2).filter(|&&byte| byte == 0).count();
    if zeros(1) * 4 > bytes.len() {
        UTF_16LE
    } else if zeros(0) * 4 > bytes.len() {
        UTF_16BE
    } else if bytes.utf8_chunks().all(|chunk| chunk.valid().is_ascii()) && !bytes.is_ascii() {
        // No sequence is UTF-8. A file in which some are is damaged UTF-8, and is refused.
        ISO_8859_3
    } else {
        UTF_8
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_encoding_gives_the_same_text() {
        let text = "ħareġ,joħroġ\r\nżar,jżur\r";
        let le: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
        let be: Vec<u8> = text.encode_utf16().flat_map(u16::to_be_bytes).collect();
        let files = [
            text.as_bytes().to_vec(),
            [b"\xef\xbb\xbf", text.as_bytes()].concat(),
            [b"\xff\xfe", &le[..]].concat(),
            le,
            be,
            ISO_8859_3.encode(text).0.into_owned(),
        ];
        for file in files {
            assert_eq!(decode(&file).unwrap(), "ħareġ,joħroġ\nżar,jżur\n");
        }
    }

    #[test]
    fn damage_is_reported_by_line() {
        let damaged = ["ħobż\n".as_bytes(), b"a\xffb"].concat();
        assert!(matches!(decode(&damaged), Err(Error::Encoding { line: 2 })));
        assert!(matches!(decode(b"sema\x92"), Err(Error::Encoding { line: 1 })));
    }
}
