//! A worksheet as a file: to read in a terminal, to print, to answer in a browser, or to import.

mod anki;
mod error;
mod font;
mod format;
mod gift;
mod html;
mod markup;
mod paper;
mod pdf;
#[cfg(test)]
mod samples;
mod sheet;
mod spreadsheet;
mod text;
mod tidy;
mod view;

use itertools::Itertools;

use self::font::{Face, Fonts};
pub use error::RenderError;
pub use format::Format;
pub use sheet::{Cell, Grid, Item, Section, Sheet, Version, Wording};
pub use view::also_right;

/// The whole file. The same sheet always gives the same bytes.
pub fn render(sheet: &Sheet, format: Format) -> Result<Vec<u8>, RenderError> {
    let sheet = &tidy::sheet(sheet)?;
    Ok(match format {
        Format::Text => text::render(sheet).into_bytes(),
        Format::Pdf => pdf::render(sheet)?,
        Format::Html => html::print::render(sheet)?.into_bytes(),
        Format::Quiz => html::quiz::render(sheet).into_bytes(),
        Format::Gift => gift::render(sheet).into_bytes(),
        Format::Anki => anki::render(sheet)?,
        Format::Csv => spreadsheet::render(sheet)?,
    })
}

/// The characters of a sheet that the PDF's font lacks, each once.
pub fn unprintable(sheet: &Sheet) -> Result<Vec<char>, RenderError> {
    let (fonts, text) = (Fonts::load()?, text::render(&tidy::sheet(sheet)?));
    Ok(text.chars().unique().filter(|&c| c != '\n' && fonts.get(Face::Regular).id(c).is_none()).collect())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_format_gives_the_same_bytes_twice() {
        let sheet = samples::filled_with(samples::AWKWARD);
        for format in Format::ALL {
            assert_eq!(render(&sheet, format).unwrap(), render(&sheet, format).unwrap(), "{format:?}");
        }
    }

    #[test]
    fn no_text_fails_a_sheet() {
        for text in ["", " ", "\0\u{1b}", "(", ")", "漢字 🙂 \u{10ffff}", "\u{301}", &"w".repeat(200)] {
            for format in Format::ALL {
                assert!(render(&samples::filled_with(text), format).is_ok(), "{format:?} {text:?}");
            }
        }
    }

    #[test]
    fn a_sheet_may_be_empty() {
        for versions in [vec![], vec![Version { sections: vec![] }], samples::sheet(vec![]).versions] {
            let sheet = Sheet { versions, ..samples::sheet(vec![]) };
            for format in Format::ALL {
                assert!(render(&sheet, format).is_ok(), "{format:?}");
            }
        }
    }
}
