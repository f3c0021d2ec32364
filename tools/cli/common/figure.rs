//! Line charts in SVG: panels above one another that share the horizontal axis.

use std::fmt::{self, Display};
use std::path::Path;

use dashu_int::IBig;
use dashu_int::ops::UnsignedAbs;
use slp_core::display::{Count, Escaped};
use slp_store::Batch;

use super::status::{Failure, Result};
use super::watch::Watch;

const WIDTH: f64 = 900.0;
const LEFT: f64 = 84.0;
const PLOT_WIDTH: f64 = WIDTH - LEFT - 36.0;
const HEADER: f64 = 62.0;
const CAPTION: f64 = 34.0;
const FOOTER: f64 = 50.0;

pub(crate) struct Figure {
    pub(crate) title: String,
    pub(crate) subtitle: String,
    pub(crate) x_label: &'static str,
    pub(crate) panels: Vec<Panel>,
}

/// Its points are exact, and in order of `x`. All panels span the same stretch of `x`.
pub(crate) struct Panel {
    pub(crate) caption: String,
    pub(crate) height: f64,
    pub(crate) points: Vec<[IBig; 2]>,
    /// A level to mark with a dashed line.
    pub(crate) guide: Option<IBig>,
}

/// Where `value` lies between `low` and `high`, from 0 to 1, however large they are.
fn share(value: &IBig, low: &IBig, high: &IBig) -> f64 {
    const BITS: usize = 24;
    let scaled = ((value - low) << BITS) / (high - low).max(IBig::ONE);
    scaled.to_f64().value() / f64::from(1 << BITS)
}

impl Figure {
    pub(crate) fn save(&self, path: &Path, watch: &Watch) -> Result<()> {
        let mut batch = Batch::default();
        let saved = batch.add_bytes(self.to_string().as_bytes(), path).map_err(Failure::from);
        match saved.and_then(|()| watch.commit(batch)) {
            // The verdict is still to come.
            Err(Failure::ClosedPipe) => Ok(()),
            result => result,
        }
    }
}

impl Display for Figure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let height = HEADER + self.panels.iter().map(|p| CAPTION + p.height).sum::<f64>() + FOOTER;
        writeln!(
            f,
            r##"<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" height="{height}" viewBox="0 0 {WIDTH} {height}" font-family="sans-serif" font-size="12" fill="#333">"##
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
        let middle = r#"text-anchor="middle""#;
        for (share, label) in
            self.panels.first().map_or(Vec::new(), |panel| ticks(&panel.range(0), 4, None))
        {
            text(f, [LEFT + share * PLOT_WIDTH, bottom + 18.0], middle, &label)?;
        }
        text(f, [LEFT + PLOT_WIDTH / 2.0, bottom + 38.0], middle, self.x_label)?;
        writeln!(f, "</svg>")
    }
}

impl Panel {
    fn range(&self, axis: usize) -> [IBig; 2] {
        let guide = self.guide.iter().filter(|_| axis == 1);
        let values = || self.points.iter().map(|point| &point[axis]).chain(guide.clone());
        [values().min(), values().max()].map(|end| end.cloned().unwrap_or_default())
    }

    fn draw(&self, f: &mut fmt::Formatter<'_>, top: f64) -> fmt::Result {
        let height = self.height;
        let xs = self.range(0);
        let ys = self.range(1);
        let y_at = |share: f64| top + height - 4.0 - share * (height - 8.0);
        let y_of = |y: &IBig| y_at(share(y, &ys[0], &ys[1]));
        text(f, [LEFT, top - 8.0], r#"font-weight="bold""#, &self.caption)?;
        writeln!(
            f,
            r##"<rect x="{LEFT}" y="{top}" width="{PLOT_WIDTH}" height="{height}" fill="#f6f8fa"/>"##
        )?;
        // A guide near the middle is a better level to label than the middle itself.
        let guide =
            self.guide.clone().filter(|guide| (0.1..0.9).contains(&share(guide, &ys[0], &ys[1])));
        let parts = if height < 100.0 || guide.is_some() { 1 } else { 2 };
        for (share, label) in ticks(&ys, parts, guide) {
            writeln!(
                f,
                r##"<path d="M{LEFT} {:.1}h{PLOT_WIDTH}" stroke="#dde1e6"/>"##,
                y_at(share)
            )?;
            text(f, [LEFT - 8.0, y_at(share) + 4.0], r#"text-anchor="end""#, &label)?;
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
        let place = |[x, y]: &[IBig; 2]| [LEFT + share(x, &xs[0], &xs[1]) * PLOT_WIDTH, y_of(y)];
        for [x, y] in thinned(&self.points.iter().map(place).collect::<Vec<_>>()) {
            write!(f, "{x:.1},{y:.1} ")?;
        }
        writeln!(f, r#""/>"#)
    }
}

/// Of the points within half a pixel across, only those that show: the ends and the extremes.
fn thinned(points: &[[f64; 2]]) -> Vec<[f64; 2]> {
    let columns = points.chunk_by(|a, b| (2.0 * a[0]).floor() == (2.0 * b[0]).floor());
    let mut kept: Vec<_> = columns
        .flat_map(|column| {
            let by_height = |a: &usize, b: &usize| column[*a][1].total_cmp(&column[*b][1]);
            let [low, high] =
                [(0..column.len()).min_by(by_height), (0..column.len()).max_by(by_height)];
            let mut indices = [0, low.unwrap_or(0), high.unwrap_or(0), column.len() - 1];
            indices.sort_unstable();
            indices.map(|index| column[index])
        })
        .collect();
    kept.dedup();
    kept
}

/// Marks that divide a range into `parts`, and maybe one more, each with its share of the way and its label.
fn ticks([low, high]: &[IBig; 2], parts: u8, extra: Option<IBig>) -> Vec<(f64, String)> {
    let mut values: Vec<_> =
        (0..=parts).map(|part| low + (high - low) * part / parts).chain(extra).collect();
    values.dedup();
    let label = |value: &IBig| {
        let sign = if *value < IBig::ZERO { "-" } else { "" };
        let size = value.unsigned_abs();
        match u64::try_from(&size) {
            Ok(large @ 10_000_000..) => format!("{sign}{:.1e}", large as f64),
            _ => {
                format!("{sign}{}", Count(&size).to_string().split(' ').next().unwrap_or_default())
            }
        }
    };
    values.iter().map(|value| (share(value, low, high), label(value))).collect()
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
