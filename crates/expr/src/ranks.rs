//! The order in which heads sort, and with them the factors and terms of an answer.

use std::cmp::Ordering;

use crate::Head;

/// Those of the library sort between the two lists, by name.
macro_rules! ranks {
    ([$($early:ident)*] [$($late:ident)*]) => {
        #[allow(clippy::enum_variant_names, reason = "`Rank` is also a function of matrices")]
        enum Rank { $($early,)* Library, LibraryRad, $($late,)* }

        impl Head {
            /// Every head that is not of the library, by rank.
            pub const ALL: &[Head] = &[$(Head::$early,)* $(Head::$late,)*];

            /// The rank of the library's functions. Their twins in radians have the next.
            pub const LIBRARY_RANK: u8 = Rank::Library as u8;
            /// The greatest rank.
            pub const LAST_RANK: u8 = Self::ALL.len() as u8 + 1;

            /// Its place in the order. All functions of the library have the same.
            pub fn rank(self) -> u8 {
                (match self {
                    $(Head::$early => Rank::$early,)*
                    Head::Library(_) => Rank::Library,
                    Head::LibraryRad(_) => Rank::LibraryRad,
                    $(Head::$late => Rank::$late,)*
                }) as u8
            }
        }
    };
}

ranks! {
    [
        Number Float Symbol Variable Draw Unit Call Pi E I Inf True False Undef Nonreal
        Sqrt Cbrt Root Exp Ln Log Log2 Log10 Sin Cos Tan Cot Sec Csc Asin Acos Atan Acot Asec Acsc
        Sinh Cosh Tanh Coth Sech Csch Asinh Acosh Atanh Abs Sign Floor Ceil Frac Round
        Factorial Binomial Permute Gcd Lcm Quo Rem Min Max Re Im Conj Arg
        Expand Factor Cancel Together Apart Collect Subs Diff RangeSum RangeProduct Sequence Piecewise
        Dim Sort Mean Median Variance Stddev SampleStddev
        Det Inverse Transpose Trace Rank Ref Rref Dot Cross Norm Identity
        RandInt RandIntNoRep IsInteger IsReal Defined Random
        SinRad CosRad TanRad AsinRad AcosRad AtanRad ArgRad
        PowReal LnReal Redraw Held Scope Columns HasValue Holds PowDefined
    ]
    [
        Pow Product Sum Add Neg Mul Div Greater GreaterEq Less LessEq Equal NotEqual Not And Or Xor
        Where List Element Entry Matrix Row Convert Quantity Let Definition
        Tuple Pair Set Interval Union Intersection Without In SuchThat
        PlusMinus MinusPlus Percent Approximately Words Sealed
    ]
}

impl Head {
    /// How the two sort. `Head` has no `Ord`, so that no range of heads can come to mean something.
    pub fn order(self, other: Head) -> Ordering {
        match self.rank().cmp(&other.rank()) {
            Ordering::Equal if self != other => self.name().cmp(other.name()),
            order => order,
        }
    }
}
