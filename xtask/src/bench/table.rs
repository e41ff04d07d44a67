//! Markdown tables, and figures as they are shown in them.

pub struct Table(Vec<Vec<String>>);

impl Table {
    pub fn new<T: ToString>(headings: impl IntoIterator<Item = T>) -> Self {
        Self(vec![headings.into_iter().map(|heading| heading.to_string()).collect()])
    }

    pub fn row(&mut self, cells: impl IntoIterator<Item = String>) {
        self.0.push(cells.into_iter().map(|cell| cell.replace('|', "\\|")).collect());
    }

    pub fn print(&self) {
        let width = |column: usize| self.0.iter().map(|row| row[column].chars().count()).max();
        let widths: Vec<_> = (0..self.0[0].len()).filter_map(width).collect();
        let rule = widths.iter().map(|width| "-".repeat(*width)).collect();
        for row in [&self.0[0], &rule].into_iter().chain(&self.0[1..]) {
            let cells = row.iter().zip(&widths).map(|(cell, width)| format!("{cell:width$}"));
            println!("| {} |", cells.collect::<Vec<_>>().join(" | "));
        }
        println!();
    }
}

/// Three significant digits, or a dash for what was not measured.
pub fn figure(value: f64, unit: &str) -> String {
    match value {
        _ if !value.is_finite() => "-".into(),
        100.0.. => format!("{value:.0}{unit}"),
        10.0.. => format!("{value:.1}{unit}"),
        _ => format!("{value:.2}{unit}"),
    }
}

pub fn time(seconds: f64) -> String {
    match seconds {
        1.0.. => figure(seconds, " s"),
        1e-3.. => figure(seconds * 1e3, " ms"),
        _ => figure(seconds * 1e6, " µs"),
    }
}

pub fn ratio(value: f64) -> String {
    figure(value, "×")
}

pub fn memory(bytes: f64) -> String {
    figure(bytes / f64::from(1 << 20), " MiB")
}
