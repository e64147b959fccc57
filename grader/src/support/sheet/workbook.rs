//! Reads a spreadsheet's own file, .xlsx or .ods, as the CSV that it would save.

use std::io::{self, Cursor, Read};

use calamine::{Data, Ods, Reader, Xlsx};
use zip::ZipArchive;

/// The size of its parts once they are unpacked.
const LARGEST: u64 = 64 << 20;
const MAX_CELLS: usize = 5_000_000;

/// A cell's row and column, and its text.
type Cell = (usize, usize, String);

/// The first sheet that holds anything.
pub fn as_csv(bytes: &[u8]) -> Result<String, String> {
    let cells = match is_open_document(bytes).map_err(|cause| cause.to_string())? {
        true => ods_cells(bytes).map_err(|cause| cause.to_string())?,
        false => xlsx_cells(bytes).map_err(|cause| cause.to_string())?,
    };
    let size = cells.iter().fold((0, 0), |(rows, columns), (row, column, _)| {
        (rows.max(row + 1), columns.max(column + 1))
    });
    if size.0.saturating_mul(size.1) > MAX_CELLS {
        return Err(format!("it reaches to row {} and column {}", size.0, size.1));
    }
    let mut rows = vec![vec![String::new(); size.1]; size.0];
    cells.into_iter().for_each(|(row, column, text)| rows[row][column] = text);
    let quoted = |cell: &String| format!("\"{}\"", cell.replace('"', "\"\""));
    Ok(rows.iter().map(|row| Vec::from_iter(row.iter().map(quoted)).join(",") + "\n").collect())
}

/// It also unpacks every part once, as the sizes that a zip declares are not trusted.
fn is_open_document(bytes: &[u8]) -> io::Result<bool> {
    let (mut zip, mut size) = (ZipArchive::new(Cursor::new(bytes))?, 0);
    for at in 0..zip.len() {
        size += io::copy(&mut zip.by_index(at)?.take(LARGEST - size + 1), &mut io::sink())?;
        if size > LARGEST {
            return Err(io::Error::other(format!("it holds more than {} MiB", LARGEST >> 20)));
        }
    }
    Ok(zip.index_for_name("content.xml").is_some())
}

fn xlsx_cells(bytes: &[u8]) -> Result<Vec<Cell>, calamine::XlsxError> {
    let (mut book, mut cells) = (Xlsx::new(Cursor::new(bytes))?, Vec::new());
    for name in book.sheet_names() {
        let mut reader = book.worksheet_cells_reader(&name)?;
        while let Some(cell) = reader.next_cell()? {
            let ((row, column), text) =
                (cell.get_position(), text(&cell.get_value().clone().into()));
            cells.extend((!text.is_empty()).then_some((row as usize, column as usize, text)));
        }
        if !cells.is_empty() {
            break;
        }
    }
    Ok(cells)
}

fn ods_cells(bytes: &[u8]) -> Result<Vec<Cell>, calamine::OdsError> {
    let mut book = Ods::new(Cursor::new(bytes))?;
    for name in book.sheet_names() {
        let sheet = book.worksheet_range(&name)?;
        if let Some((top, left)) = sheet.start() {
            return Ok(sheet
                .used_cells()
                .map(|(row, column, data)| (top as usize + row, left as usize + column, text(data)))
                .collect());
        }
    }
    Ok(Vec::new())
}

fn text(data: &Data) -> String {
    match data {
        Data::DateTime(moment) if !moment.is_duration() => match moment.to_ymd_hms_milli() {
            (year, month, day, 0, 0, 0, _) => format!("{year:04}-{month:02}-{day:02}"),
            (year, month, day, hour, minute, second, _) => {
                format!("{year:04}-{month:02}-{day:02} {hour:02}:{minute:02}:{second:02}")
            }
        },
        Data::DateTimeIso(moment) => moment.replace('T', " "),
        // A sum of decimals is stored with an error in its last digits.
        Data::Float(number) => {
            format!("{number:.9}").trim_end_matches('0').trim_end_matches('.').into()
        }
        other => other.to_string(),
    }
}
