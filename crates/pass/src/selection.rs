//! Running some of a pipeline's passes, in an order that the user gives.

use crate::{Manager, OrderError};

/// The places of passes in a manager, in the order in which they are to run.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Selection(pub Vec<usize>);

impl Manager {
    fn place_of(&self, name: &str) -> Result<usize, OrderError> {
        let unknown = || OrderError::NoSuchPass {
            name: name.into(),
            known: self.names().map(String::from).collect(),
        };
        self.names().position(|other| other == name).ok_or_else(unknown)
    }

    /// The passes listed, or else all, without those skipped.
    pub fn select(
        &self,
        listed: Option<&[String]>,
        skipped: &[&str],
    ) -> Result<Selection, OrderError> {
        let skipped =
            skipped.iter().map(|name| self.place_of(name)).collect::<Result<Vec<_>, _>>()?;
        let mut order = match listed {
            Some(names) => {
                names.iter().map(|name| self.place_of(name)).collect::<Result<_, _>>()?
            }
            None => Vec::from_iter(0..self.passes.len()),
        };
        order.retain(|place| !skipped.contains(place));
        let name = |place: usize| self.passes[place].name().to_owned();
        for (position, &place) in order.iter().enumerate() {
            if order[..position].contains(&place) {
                return Err(OrderError::Duplicate(name(place)));
            }
            if let Some(&late) =
                order[position + 1..].iter().find(|&&late| self.must_precede(late, place))
            {
                return Err(OrderError::Misordered { early: name(late), late: name(place) });
            }
            let is_absent =
                |needed: &&&str| !order.iter().any(|&other| self.passes[other].name() == **needed);
            let absent: Vec<_> = self.passes[place]
                .needs()
                .iter()
                .filter(is_absent)
                .map(|name| name.to_string())
                .collect();
            if !absent.is_empty() {
                return Err(OrderError::Unmet { pass: name(place), needs: absent });
            }
        }
        Ok(Selection(order))
    }

    /// The names of the selected passes, in order.
    pub fn names_of<'m>(&'m self, selection: &'m Selection) -> impl Iterator<Item = &'m str> {
        selection.0.iter().map(|&place| self.passes[place].name())
    }
}
