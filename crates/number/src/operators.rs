//! Operator boilerplate that the number types share.

/// Derives the owned and assigning forms of operators from `&a op &b`.
macro_rules! forward_operators {
    ($type:ty: $($op:ident $method:ident $assign:ident $assign_method:ident),*) => {$(
        impl std::ops::$op for $type {
            type Output = $type;
            fn $method(self, other: $type) -> $type {
                std::ops::$op::$method(&self, &other)
            }
        }

        impl std::ops::$op<&$type> for $type {
            type Output = $type;
            fn $method(self, other: &$type) -> $type {
                std::ops::$op::$method(&self, other)
            }
        }

        impl std::ops::$assign<&$type> for $type {
            fn $assign_method(&mut self, other: &$type) {
                *self = std::ops::$op::$method(&*self, other);
            }
        }
    )*};
}

pub(crate) use forward_operators;
