//! A value on the heap that most runs never have.

use std::hint::{black_box, cold_path};
use std::ops::{Deref, DerefMut};

/// Tells the compiler that whatever touches the value is rare. It then moves that code, the freeing
/// too, out of the usual paths, whose time goes into fetching instructions.
#[derive(Default, PartialEq, Eq, Hash)]
pub struct Seldom<T>(pub T);

impl<T> Deref for Seldom<T> {
    type Target = T;

    #[inline(always)]
    fn deref(&self) -> &T {
        cold_path();
        &self.0
    }
}

impl<T> DerefMut for Seldom<T> {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut T {
        cold_path();
        &mut self.0
    }
}

impl<T: Clone> Clone for Seldom<T> {
    #[inline(always)]
    fn clone(&self) -> Self {
        mark_as_rare();
        Self(self.0.clone())
    }
}

impl<T> Drop for Seldom<T> {
    #[inline(always)]
    fn drop(&mut self) {
        mark_as_rare();
    }
}

/// `cold_path` does not reach the branches of generated code, but a call that stays does.
#[cold]
#[inline(never)]
fn mark_as_rare() {
    black_box(());
}
