//! Random evaluation points, the same in every run.

use super::field::Field;

/// Vigna's SplitMix64, which unlike a stronger generator costs nothing to start.
#[derive(Default)]
pub(crate) struct Points(u64);

impl Points {
    pub fn word(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let word = (self.0 ^ self.0 >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let word = (word ^ word >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        word ^ word >> 31
    }

    pub fn residue(&mut self, field: &Field) -> u64 {
        field.residue_of_word(self.word())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The test of unlucky points is built on these.
    #[test]
    fn begins_as_the_published_stream() {
        let mut points = Points::default();
        assert_eq!([points.word(), points.word()], [0xe220_a839_7b1d_cdaf, 0x6e78_9e6a_a1b9_65f4]);
    }
}
