//! What the built-in passes have done to a tree so far.

/// A point of the pipeline.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Stage {
    #[default]
    Unchecked,
    Checked,
    Seeded,
    Projected,
    Numbered,
    Reduced,
    Bubbled,
    Printed,
}

impl Stage {
    /// The stage once the pass of this name has run.
    pub fn after(self, pass: &str) -> Self {
        match pass {
            "dimension" => Self::Checked,
            "seeding" => Self::Seeded,
            "projection" => Self::Projected,
            "variables" => Self::Numbered,
            "systematic" => Self::Reduced,
            "bubbling" => Self::Bubbled,
            "beautification" => Self::Printed,
            _ => self,
        }
    }

    /// The passes without which the tree would not be at this stage.
    pub fn needs(self) -> &'static [&'static str] {
        match self {
            Self::Unchecked | Self::Checked | Self::Seeded => &[],
            Self::Projected => &["projection"],
            Self::Numbered => &["seeding", "projection", "variables"],
            Self::Reduced | Self::Bubbled => &["systematic"],
            Self::Printed => &["beautification"],
        }
    }

    pub fn is_written(self) -> bool {
        self < Self::Projected || self == Self::Printed
    }

    /// Whether symbols are the request's numbered variables, so that its facts and rules apply.
    pub fn has_variables(self) -> bool {
        (Self::Numbered..Self::Printed).contains(&self)
    }
}
