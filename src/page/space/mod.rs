//! Points and boxes in floating point, for the graph and the plots. Nothing here decides a verdict.

mod clip;
mod plane;
mod rect;
mod solid;

pub(crate) use clip::{clip_path, clip_polygon};
pub(crate) use plane::Vec2;
pub(crate) use rect::Rect;
pub(crate) use solid::{Vec3, approximate};

/// Rounding error, among points about 1 from the origin.
pub(crate) const NOISE: f64 = 1e-9;

/// The arithmetic that is the same in the plane and in space.
macro_rules! vector_arithmetic {
    ($vector:ident { $($entry:ident),* }) => {
        impl $vector {
            pub const ZERO: Self = Self { $($entry: 0.0),* };

            pub const fn new($($entry: f64),*) -> Self {
                Self { $($entry),* }
            }

            pub fn dot(self, other: Self) -> f64 {
                0.0 $(+ self.$entry * other.$entry)*
            }

            pub fn length(self) -> f64 {
                self.dot(self).sqrt()
            }

            pub fn towards(self, other: Self, share: f64) -> Self {
                self + (other - self) * share
            }
        }

        impl std::ops::Add for $vector {
            type Output = Self;

            fn add(self, other: Self) -> Self {
                Self { $($entry: self.$entry + other.$entry),* }
            }
        }

        impl std::ops::Sub for $vector {
            type Output = Self;

            fn sub(self, other: Self) -> Self {
                Self { $($entry: self.$entry - other.$entry),* }
            }
        }

        impl std::ops::Neg for $vector {
            type Output = Self;

            fn neg(self) -> Self {
                self * -1.0
            }
        }

        impl std::ops::Mul<f64> for $vector {
            type Output = Self;

            fn mul(self, factor: f64) -> Self {
                Self { $($entry: self.$entry * factor),* }
            }
        }

        impl super::clip::Corner for $vector {
            fn between(self, other: Self, share: f64) -> Self {
                self.towards(other, share)
            }

            fn is_at(self, other: Self) -> bool {
                (other - self).length() <= super::NOISE
            }
        }
    };
}
use vector_arithmetic;
