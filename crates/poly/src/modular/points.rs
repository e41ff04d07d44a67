//! Random evaluation points, the same in every run.

use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};

use super::field::Field;

/// The start of the stream. Starting the generator takes as long as a whole small GCD.
const HEAD: [u64; 16] = [
    0xb585_f767_a79a_3b6c,
    0x7746_a55f_bad8_c037,
    0xb2fb_0d32_81e2_a6e6,
    0x0f67_60a4_8f9b_887c,
    0xe10d_6667_3202_4679,
    0x8cae_14cb_947e_b0bd,
    0xd438_539d_6a2e_923c,
    0xef78_1c7d_d2d3_68ba,
    0xcdc4_a23a_7e88_e660,
    0x277f_a208_e6b3_1e08,
    0xe176_53a3_7f1b_cc44,
    0xc543_02f2_eb1e_2f69,
    0x8628_7822_7d4b_40a3,
    0x59cd_1a8a_9b8e_a8e0,
    0xc3b9_19ae_0d16_df22,
    0xa484_c4c6_93ee_cc47,
];

/// A fixed ChaCha stream.
#[derive(Default)]
pub(crate) struct Points {
    drawn: usize,
    generator: Option<Box<ChaCha8Rng>>,
}

impl Points {
    pub fn word(&mut self) -> u64 {
        if let Some(&word) = HEAD.get(self.drawn) {
            self.drawn += 1;
            return word;
        }
        let generator = self.generator.get_or_insert_with(|| {
            let mut generator = ChaCha8Rng::seed_from_u64(0);
            generator.set_word_pos(2 * HEAD.len() as u128);
            Box::new(generator)
        });
        generator.next_u64()
    }

    pub fn residue(&mut self, field: &Field) -> u64 {
        field.residue_of_word(self.word())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn continues_its_head_with_the_same_stream() {
        let (mut points, mut generator) = (Points::default(), ChaCha8Rng::seed_from_u64(0));
        assert_eq!([(); 20].map(|()| points.word()), [(); 20].map(|()| generator.next_u64()));
    }
}
