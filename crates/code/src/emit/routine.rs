//! A printed computation, for a language to put into a function.

use super::Language;

/// How the values of an answer are arranged.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Shape {
    Scalar,
    List,
    Matrix { columns: usize },
}

pub(super) struct Parameter {
    pub name: String,
    pub is_used: bool,
}

/// All names are identifiers of the language.
pub(super) struct Routine<'r> {
    pub language: &'static Language,
    pub name: &'r str,
    pub parameters: Vec<Parameter>,
    /// The unknown functions that it calls, with the number of operands.
    pub externals: Vec<(String, usize)>,
    /// The functions that it needs written out, with the text after each name.
    pub helpers: Vec<(String, &'static str)>,
    /// What the conditions say.
    pub comment: Option<String>,
    /// Those that name shared parts.
    pub statements: Vec<String>,
    pub shape: Shape,
    /// Row by row.
    pub values: Vec<String>,
    /// Whether those are truth values.
    pub is_truth: bool,
    /// Whether a part may lack a value where the whole has one.
    pub has_branches: bool,
}

impl Routine<'_> {
    /// Each parameter as `declared` has it, between commas.
    pub fn parameter_list(&self, declared: impl Fn(&str) -> String) -> String {
        let each: Vec<_> =
            self.parameters.iter().map(|parameter| declared(&parameter.name)).collect();
        each.join(", ")
    }

    /// The values as one expression.
    pub fn value(&self) -> String {
        let [whole, row] = self.language.brackets;
        match self.shape {
            Shape::Scalar => self.values.concat(),
            Shape::List => enclosed(whole, &self.values),
            Shape::Matrix { columns } => enclosed(
                whole,
                &self.values.chunks(columns).map(|items| enclosed(row, items)).collect::<Vec<_>>(),
            ),
        }
    }

    /// The same between two texts, with a line for each row of a matrix.
    pub fn value_lines(&self, before: &str, after: &str) -> Vec<String> {
        let Shape::Matrix { columns } = self.shape else {
            return vec![format!("{before}{}{after}", self.value())];
        };
        let [[opener, closer], row] = self.language.brackets;
        let rows = self.values.chunks(columns).map(|items| indented(enclosed(row, items) + ","));
        [format!("{before}{opener}")]
            .into_iter()
            .chain(rows)
            .chain([format!("{closer}{after}")])
            .collect()
    }

    /// The line of the comment, after its mark.
    pub fn comment_line(&self, mark: &str) -> Option<String> {
        self.comment.as_ref().map(|text| format!("{mark} {text}"))
    }
}

pub(super) fn indented(line: impl AsRef<str>) -> String {
    format!("    {}", line.as_ref())
}

fn enclosed([opener, closer]: [&str; 2], items: &[String]) -> String {
    [opener, &items.join(", "), closer].concat()
}
