//! Which of a table's first rows is its header, judged by the table's shape alone.
//!
//! The header is the first row with a name above every column that has values. What stands above it
//! is a title. Since a header may leave a column unnamed, and a title may fill every cell, the shape
//! sometimes allows other rows too.

use std::cmp::Reverse;

/// A row that is not empty.
pub(super) struct Sample {
    pub(super) line: u64,
    pub(super) cells: Vec<String>,
    pub(super) begins_with_quote: bool,
    pub(super) ends_with_quote: bool,
    /// Whether a cell has text without quotes, which R never writes.
    pub(super) has_bare_text: bool,
    pub(super) follows_empty_row: bool,
}

impl Sample {
    /// Whether the row has a value in its first cell and in no other.
    fn is_title(&self) -> bool {
        self.filled() == 1 && !self.cell(0).is_empty()
    }

    pub(super) fn is_comment(&self) -> bool {
        self.cell(0).starts_with('#')
    }

    pub(super) fn is_numbered(&self) -> bool {
        self.cell(0).parse::<u64>().is_ok()
    }

    fn filled(&self) -> usize {
        self.cells.iter().filter(|cell| !cell.is_empty()).count()
    }

    fn cell(&self, place: usize) -> &str {
        self.cells.get(place).map_or("", String::as_str)
    }
}

/// A title has at most this many rows, unless they are narrower than the table.
const LONGEST_WIDE_TITLE: usize = 10;

pub(super) struct Shape<'a> {
    rows: &'a [Sample],
    /// Whether cells end at commas, which many a value holds too.
    has_commas: bool,
    /// The commonest number of cells, above 1 if any row has several.
    pub(super) width: usize,
    /// How many rows have that many.
    pub(super) typical_rows: usize,
    has_values: Vec<bool>,
}

/// Whether a cell begins as a number or a date does.
pub(super) fn is_numeric(cell: &str) -> bool {
    cell.trim_start_matches(['-', '+']).starts_with(|c: char| c.is_ascii_digit())
}

fn are_numeric(values: &[&str]) -> bool {
    !values.is_empty() && values.iter().all(|value| is_numeric(value))
}

impl<'a> Shape<'a> {
    pub(super) fn of(rows: &'a [Sample], separator: u8) -> Self {
        let with_width = |width| rows.iter().filter(move |row| row.cells.len() == width);
        let widths = rows.iter().map(|row| row.cells.len());
        let (_, typical_rows, width) = widths
            .map(|width| (width > 1, with_width(width).count(), width))
            .max()
            .unwrap_or_default();
        let has_values = |place| with_width(width).any(|row| !row.cell(place).is_empty());
        let has_values = (0..width).map(has_values).collect();
        Self { rows, has_commas: separator == b',', width, typical_rows, has_values }
    }

    /// The rows that could be the header, the likeliest first.
    pub(super) fn headers(&self) -> Vec<usize> {
        let count = self.rows.len();
        let near_top = || (0..count).take(LONGEST_WIDE_TITLE);
        let has_row_numbers = |&row: &usize| {
            let below = &self.rows[row + 1..];
            // A single cell may as well be a title, above a header that begins with a year.
            let counts = || below[0].begins_with_quote || matches!(below[0].cell(0), "0" | "1");
            self.has_row_names(row)
                && below.iter().all(Sample::is_numbered)
                && (self.width > 2 || counts())
        };
        let complete = (0..count).find(|&row| self.is_complete(row));
        let end = complete.unwrap_or(count);
        if let Some(header) = (0..end + 1).take(count).find(has_row_numbers) {
            return vec![header];
        }
        let start = near_top().take(end + 1).filter(|&row| self.is_after_gap(row)).max();
        // The name of a column may come again among its values.
        let above = start.unwrap_or(0)..end;
        let top = above.clone().find(|&row| self.rows[row].cells.len() == self.width);
        let partial = above
            .filter(|&row| Some(row) == top || !self.is_like_data(row))
            .min_by_key(|&row| Reverse(self.rows[row].filled()));
        let mut headers = match (partial, complete) {
            (Some(partial), Some(complete)) => self.choose(partial, complete),
            _ => Vec::from_iter(complete.or(partial).or(start).or((count > 0).then_some(0))),
        };
        let Some(&first) = headers.first() else { return headers };
        match complete.filter(|&row| row == first).and_then(|row| self.below_wide_title(row)) {
            Some((later, true)) => headers.insert(0, later),
            Some((later, false)) => headers.push(later),
            None => {}
        }
        // What was taken for a title may be the header after all, and so may the row after a gap.
        headers
            .extend((0..first).rev().filter(|&row| self.width == 1 || !self.rows[row].is_title()));
        headers.extend(near_top().find(|&row| self.is_after_gap(row)));
        headers
    }

    /// Chooses between a row with gaps and the first row without, which are a title and the header, or the header and data.
    fn choose(&self, partial: usize, complete: usize) -> Vec<usize> {
        let upper = &self.rows[partial];
        let is_data = self.is_like_data(complete);
        let stands_out = self.stands_out(complete);
        let is_quoted_header = upper.begins_with_quote && self.has_row_names(partial);
        let fills_most = upper.cells.len() == self.width && 2 * upper.filled() > self.width;
        match upper.is_title() {
            _ if stands_out => vec![complete],
            true if self.width > 2 || !is_data => vec![complete, partial],
            true => vec![partial, complete],
            false if is_quoted_header || complete + 1 == self.rows.len() => vec![partial],
            false if is_data && upper.cells.len() >= self.width => vec![partial],
            false if is_data || fills_most => vec![partial, complete],
            false => vec![complete, partial],
        }
    }

    /// Whether an empty row stands before `row`, and not between all rows.
    fn is_after_gap(&self, row: usize) -> bool {
        let next = self.rows.get(row + 1);
        row > 0
            && self.rows[row].follows_empty_row
            && next.is_some_and(|next| !next.follows_empty_row)
    }

    /// The header, if the complete row `first` may be a title, and whether that is the likelier.
    fn below_wide_title(&self, first: usize) -> Option<(usize, bool)> {
        let could_be = |&row: &usize| self.is_complete(row) && !self.is_like_data(row);
        let mut later = (first + 1..self.rows.len().saturating_sub(1)).take(LONGEST_WIDE_TITLE);
        let comments = self.rows[first..].iter().take_while(|row| row.is_comment()).count();
        if comments > 0
            && let Some(row) = later.clone().nth(comments - 1).filter(could_be)
        {
            // One such line may be the header, as NumPy writes it.
            return Some((row, comments > 1));
        }
        if let Some(row) = later.clone().find(|&row| self.is_after_gap(row)).filter(could_be) {
            return Some((row, self.width > 1 && self.stands_out(row)));
        }
        let next = later.next().filter(could_be)?;
        let title = &self.rows[first];
        let is_wider = self.rows[next..].iter().all(|row| row.cells.len() < title.cells.len());
        let is_phrase = title.cells.len() == 1 && title.cell(0).contains([' ', ':']);
        let stands_out = self.stands_out(next);
        // A name is missing above an index, or stands above values that recur and is none of them.
        let heads = |(cell, below): (&str, Vec<&str>)| {
            let is_above_index = cell.is_empty() && are_numeric(&below);
            is_above_index || (1..below.len()).any(|at| below[..at].contains(&below[at]))
        };
        let may_head = self.columns_from(next).any(heads);
        (is_wider || is_phrase || stands_out || may_head).then_some((next, is_wider && stands_out))
    }

    /// Whether `row` names every column with values, but for an index on the left, as pandas writes it.
    fn is_complete(&self, row: usize) -> bool {
        let is_unnamed = |&place: &usize| self.rows[row].cell(place).is_empty();
        let mut named = (0..self.width).skip_while(is_unnamed).peekable();
        named.peek().is_some() && named.all(|place| !self.has_values[place] || !is_unnamed(&place))
    }

    /// Each cell of `row`, with the values below it. A header that joined files repeat is no data.
    fn columns_from(&self, row: usize) -> impl Iterator<Item = (&str, Vec<&str>)> {
        let cells = &self.rows[row].cells;
        let is_data = |later: &&Sample| {
            later.cells.len() == self.width && (self.width == 1 || later.cells != *cells)
        };
        let data: Vec<_> = self.rows[row + 1..].iter().filter(is_data).collect();
        cells.iter().enumerate().map(move |(place, cell)| {
            let values = data.iter().map(|later| later.cell(place));
            (&**cell, values.filter(|value| !value.is_empty()).collect())
        })
    }

    /// Whether a cell of `row` comes again in its column, or is a number above numbers.
    fn is_like_data(&self, row: usize) -> bool {
        self.columns_from(row)
            .any(|(cell, below)| below.contains(&cell) || (is_numeric(cell) && are_numeric(&below)))
    }

    /// Whether `row` is unlike data, and has a word above a column of numbers or dates.
    fn stands_out(&self, row: usize) -> bool {
        !self.is_like_data(row)
            && self.columns_from(row).any(|(cell, below)| !cell.is_empty() && are_numeric(&below))
    }

    /// Whether the rows below `header` begin with a name of their own that it has no cell for, as R
    /// writes them.
    pub(super) fn has_row_names(&self, header: usize) -> bool {
        let rows = &self.rows[header + 1..];
        let is_named = |(index, row): (usize, &Sample)| {
            let is_new = rows[..index].iter().all(|earlier| earlier.cell(0) != row.cell(0));
            row.cells.len() == self.width && !row.cell(0).is_empty() && is_new
        };
        let lacks_one_cell = self.rows[header].cells.len() + 1 == self.width;
        // Without a last value, the rows merely end with a separator.
        let has_last_value =
            || self.has_values[self.width - 1] || rows.iter().any(|row| row.ends_with_quote);
        // One name above values with a comma each is one column, of people or of prices.
        let may_be_one_column = self.width <= 2 && self.has_commas;
        let is_quoted = rows.first().is_some_and(|row| row.begins_with_quote);
        lacks_one_cell
            && has_last_value()
            && (is_quoted || (rows.len() > 1 && !may_be_one_column))
            && rows.iter().enumerate().all(is_named)
    }
}
