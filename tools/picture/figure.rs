//! Line charts in SVG: panels above one another that share the horizontal axis.

use std::fmt::{self, Display};

use dashu_int::IBig;
use dashu_int::ops::UnsignedAbs;
use slp_core::display::{Count, Escaped};

// All sizes are in pixels.
const WIDTH: f64 = 900.0;
const LEFT: f64 = 84.0;
const PLOT_WIDTH: f64 = WIDTH - LEFT - 36.0;
const HEADER: f64 = 62.0;
const CAPTION: f64 = 34.0;
const AXIS_LABEL: f64 = 32.0;
const LINE: f64 = 18.0;
/// The room that keeps a line's extremes off its panel's edges.
const PADDING: f64 = 4.0;
const FONT_SIZE: f64 = 12.0;
const SMALLEST_FONT_SIZE: f64 = 9.0;
/// About the width of a character in a sans-serif font of the size 1.
const CHARACTER_WIDTH: f64 = 0.6;

const X: usize = 0;
const Y: usize = 1;
const CENTRED: &str = r#"text-anchor="middle""#;

/// A chart, which displays as SVG.
pub struct Figure {
    /// The first line.
    pub title: String,
    /// The second line.
    pub subtitle: String,
    /// What the horizontal axis counts.
    pub x_label: &'static str,
    /// Names for equal steps along that axis. Where there are none, or they do not fit, it has numbers.
    pub step_names: Vec<String>,
    /// The panels from top to bottom, which all span the same stretch of the axis.
    pub panels: Vec<Panel>,
}

/// One line of a chart.
pub struct Panel {
    /// What the line shows.
    pub caption: &'static str,
    /// The panel's height in pixels.
    pub height: f64,
    /// The exact points, from left to right.
    pub points: Vec<[IBig; 2]>,
    /// A level to mark with a dashed line.
    pub guide: Option<IBig>,
}

/// What stands below the horizontal axis.
#[derive(Clone, Copy)]
enum Marks {
    Numbers,
    LevelNames,
    UprightNames { font_size: f64, height: f64 },
}

/// Where `value` lies between `low` and `high`, from 0 to 1, however large they are.
fn share(value: &IBig, [low, high]: &[IBig; 2]) -> f64 {
    const BITS: usize = 24;
    let scaled = ((value - low) << BITS) / (high - low).max(IBig::ONE);
    scaled.to_f64().value() / f64::from(1 << BITS)
}

impl Figure {
    fn step_width(&self) -> f64 {
        PLOT_WIDTH / self.step_names.len() as f64
    }

    fn marks(&self) -> Marks {
        let Some(longest) = self.step_names.iter().map(|name| name.chars().count()).max() else {
            return Marks::Numbers;
        };
        let width_in = |font_size: f64| longest as f64 * CHARACTER_WIDTH * font_size;
        let font_size = self.step_width().floor().min(FONT_SIZE);
        if width_in(FONT_SIZE) <= self.step_width() {
            Marks::LevelNames
        } else if font_size >= SMALLEST_FONT_SIZE {
            Marks::UprightNames { font_size, height: width_in(font_size).ceil() + 2.0 * PADDING }
        } else {
            Marks::Numbers
        }
    }

    /// Draws the marks below the last panel, which ends at `top`.
    fn draw_marks(&self, f: &mut fmt::Formatter<'_>, top: f64) -> fmt::Result {
        let centre_of = |step: usize| LEFT + (step as f64 + 0.5) * self.step_width();
        let mut names = self.step_names.iter().enumerate();
        match self.marks() {
            Marks::Numbers => {
                let Some(panel) = self.panels.first() else { return Ok(()) };
                ticks(&panel.range(X), 4, None).iter().try_for_each(|(share, label)| {
                    text(f, [LEFT + share * PLOT_WIDTH, top + LINE], CENTRED, label)
                })
            }
            Marks::LevelNames => names
                .try_for_each(|(step, name)| text(f, [centre_of(step), top + LINE], CENTRED, name)),
            Marks::UprightNames { font_size, .. } => names.try_for_each(|(step, name)| {
                // The letters stand on one side of their baseline, which therefore lies off the centre.
                let x = centre_of(step) + font_size / 3.0;
                let y = top + 1.5 * PADDING;
                let style = format!(
                    r#"font-size="{font_size}" text-anchor="end" transform="rotate(-90 {x:.1} {y:.1})""#
                );
                text(f, [x, y], &style, name)
            }),
        }
    }
}

impl Display for Figure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let panels_height: f64 = self.panels.iter().map(|panel| CAPTION + panel.height).sum();
        let marks_height = match self.marks() {
            Marks::Numbers | Marks::LevelNames => LINE,
            Marks::UprightNames { height, .. } => height,
        };
        let height = HEADER + panels_height + marks_height + AXIS_LABEL;
        writeln!(
            f,
            r##"<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" height="{height}" viewBox="0 0 {WIDTH} {height}" font-family="sans-serif" font-size="{FONT_SIZE}" fill="#333">"##
        )?;
        writeln!(f, "<title>{}</title>", Xml(&self.title))?;
        writeln!(f, r#"<rect width="100%" height="100%" fill="white"/>"#)?;
        text(f, [LEFT, 30.0], r#"font-size="16" font-weight="bold""#, &self.title)?;
        text(f, [LEFT, 50.0], "", &self.subtitle)?;
        let mut bottom = HEADER;
        for panel in &self.panels {
            panel.draw(f, bottom + CAPTION)?;
            bottom += CAPTION + panel.height;
        }
        self.draw_marks(f, bottom)?;
        text(f, [LEFT + PLOT_WIDTH / 2.0, bottom + marks_height + 20.0], CENTRED, self.x_label)?;
        writeln!(f, "</svg>")
    }
}

impl Panel {
    /// The least and the greatest value on an axis.
    fn range(&self, axis: usize) -> [IBig; 2] {
        let guide = if axis == Y { self.guide.as_ref() } else { None };
        let values = || self.points.iter().map(|point| &point[axis]).chain(guide);
        [values().min(), values().max()].map(|end| end.cloned().unwrap_or_default())
    }

    fn draw(&self, f: &mut fmt::Formatter<'_>, top: f64) -> fmt::Result {
        let height = self.height;
        let xs = self.range(X);
        let ys = self.range(Y);
        let x_of = |x: &IBig| LEFT + share(x, &xs) * PLOT_WIDTH;
        let y_at = |share: f64| top + height - PADDING - share * (height - 2.0 * PADDING);
        let y_of = |y: &IBig| y_at(share(y, &ys));
        text(f, [LEFT, top - 8.0], r#"font-weight="bold""#, self.caption)?;
        writeln!(
            f,
            r##"<rect x="{LEFT}" y="{top}" width="{PLOT_WIDTH}" height="{height}" fill="#f6f8fa"/>"##
        )?;
        // A guide near the middle is a better level to label than the middle itself.
        let labelled_guide = self.guide.clone().filter(|y| (0.1..0.9).contains(&share(y, &ys)));
        let has_room_in_middle = height >= 100.0 && labelled_guide.is_none();
        let parts = if has_room_in_middle { 2 } else { 1 };
        for (share, label) in ticks(&ys, parts, labelled_guide) {
            let y = y_at(share);
            writeln!(f, r##"<path d="M{LEFT} {y:.1}h{PLOT_WIDTH}" stroke="#dde1e6"/>"##)?;
            text(f, [LEFT - 8.0, y + 4.0], r#"text-anchor="end""#, &label)?;
        }
        if let Some(y) = self.guide.as_ref().map(y_of) {
            writeln!(
                f,
                r##"<path d="M{LEFT} {y:.1}h{PLOT_WIDTH}" stroke="#c2410c" stroke-dasharray="5 4"/>"##
            )?;
        }
        write!(
            f,
            r##"<polyline fill="none" stroke="#1d4ed8" stroke-width="1.2" stroke-linejoin="round" points=""##
        )?;
        let placed: Vec<_> = self.points.iter().map(|[x, y]| [x_of(x), y_of(y)]).collect();
        for [x, y] in thinned(&placed) {
            write!(f, "{x:.1},{y:.1} ")?;
        }
        writeln!(f, r#""/>"#)
    }
}

/// Keeps the points that show. Within half a pixel across, those are the ends and the extremes.
fn thinned(points: &[[f64; 2]]) -> Vec<[f64; 2]> {
    let mut kept = Vec::new();
    for column in points.chunk_by(|a, b| (2.0 * a[X]).floor() == (2.0 * b[X]).floor()) {
        let by_height = |a: &usize, b: &usize| column[*a][Y].total_cmp(&column[*b][Y]);
        let lowest = (0..column.len()).min_by(by_height).unwrap_or(0);
        let highest = (0..column.len()).max_by(by_height).unwrap_or(0);
        let mut indices = [0, lowest, highest, column.len() - 1];
        indices.sort_unstable();
        kept.extend(indices.map(|index| column[index]));
    }
    kept.dedup();
    kept
}

/// The ticks that divide a range into `parts`, and maybe one more, each with its share of the way and its label.
fn ticks(range: &[IBig; 2], parts: u8, extra: Option<IBig>) -> Vec<(f64, String)> {
    let [low, high] = range;
    let mut values: Vec<_> =
        (0..=parts).map(|part| low + (high - low) * part / parts).chain(extra).collect();
    values.dedup();
    values.iter().map(|value| (share(value, range), label(value))).collect()
}

/// A number in few enough characters to stand beside an axis.
fn label(value: &IBig) -> String {
    let sign = if *value < IBig::ZERO { "-" } else { "" };
    let size = value.unsigned_abs();
    if let Ok(large @ 10_000_000..) = u64::try_from(&size) {
        return format!("{sign}{:.1e}", large as f64);
    }
    // A huge count goes on with its power of two, after a space.
    let count = Count(&size).to_string();
    format!("{sign}{}", count.split(' ').next().unwrap_or_default())
}

fn text(f: &mut fmt::Formatter<'_>, [x, y]: [f64; 2], style: &str, content: &str) -> fmt::Result {
    writeln!(f, r#"<text x="{x:.1}" y="{y:.1}" {style}>{}</text>"#, Xml(content))
}

/// Text as the content of an element.
struct Xml<'a>(&'a str);

impl Display for Xml<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let text = Escaped(self.0).to_string();
        f.write_str(&text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;"))
    }
}
