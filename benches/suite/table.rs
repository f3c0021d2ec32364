//! Costs, and Markdown tables of them.

#[derive(Clone, Copy)]
pub(crate) struct Cost {
    pub(crate) seconds: f64,
    /// Resident bytes, known only for a process.
    pub(crate) peak: Option<u64>,
}

impl Cost {
    pub(crate) fn of_seconds(seconds: f64) -> Self {
        Self { seconds, peak: None }
    }

    /// The cost of this and then that.
    pub(crate) fn then(self, other: Self) -> Self {
        Self { seconds: self.seconds + other.seconds, peak: self.peak.max(other.peak) }
    }

    pub(crate) fn min(self, other: Self) -> Self {
        if self.seconds <= other.seconds { self } else { other }
    }
}

pub(crate) fn begin(group: &str) {
    println!("\n### {group}\n\n| Work | Time | Peak | Compared with | Its time | Speed-up |");
    println!("| --- | --: | --: | --- | --: | --: |");
}

pub(crate) fn row(work: &str, ours: Cost) {
    println!("| {work} | {} | {} | | | |", time(ours), peak(ours));
}

pub(crate) fn versus(work: &str, ours: Cost, baseline: &str, theirs: Cost) {
    let memory = if theirs.peak.is_some() { format!(", {}", peak(theirs)) } else { String::new() };
    let ours_time = time(ours);
    let ratio = rounded(theirs.seconds / ours.seconds);
    println!(
        "| {work} | {ours_time} | {} | {baseline}{memory} | {} | {ratio} |",
        peak(ours),
        time(theirs)
    );
}

pub(crate) fn versus_earlier(work: &str, ours: Cost, theirs: Option<Cost>) {
    match theirs {
        Some(theirs) => versus(work, ours, "the earlier release", theirs),
        None => row(work, ours),
    }
}

/// Compares with a baseline that may be absent from this machine.
pub(crate) fn versus_peer(work: &str, ours: Cost, baseline: &str, theirs: Option<Cost>) {
    match theirs {
        Some(theirs) => versus(work, ours, baseline, theirs),
        None => println!(
            "| {work} | {} | {} | {baseline} is not on `PATH` | | |",
            time(ours),
            peak(ours)
        ),
    }
}

/// The value with two or three significant digits.
pub(crate) fn rounded(value: f64) -> String {
    let decimals = (1.0 - value.log10().floor()).clamp(0.0, 6.0) as usize;
    format!("{value:.decimals$}")
}

fn time(cost: Cost) -> String {
    let units = [("s", 1.0), ("ms", 1e-3), ("µs", 1e-6)];
    let (unit, size) =
        units.into_iter().find(|&(_, size)| cost.seconds >= size).unwrap_or(("ns", 1e-9));
    format!("{} {unit}", rounded(cost.seconds / size))
}

fn peak(cost: Cost) -> String {
    cost.peak.map_or(String::new(), |bytes| {
        format!("{} MiB", rounded(bytes as f64 / f64::from(1 << 20)))
    })
}
