//! Points in space.

use dashu_base::BitTest;
use dashu_int::IBig;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Vec3 {
    pub x: f64,
    pub y: f64,
    pub z: f64,
}

super::vector_arithmetic!(Vec3 { x, y, z });

impl Vec3 {
    pub const AXES: [Self; 3] = [
        Self::new(1.0, 0.0, 0.0),
        Self::new(0.0, 1.0, 0.0),
        Self::new(0.0, 0.0, 1.0),
    ];

    /// Missing entries are 0.
    pub fn from_integers(entries: &[IBig]) -> Self {
        [0, 1, 2]
            .map(|i| entries.get(i).map_or(0.0, approximate))
            .into()
    }

    /// The unit vector along `entries`, however large they are.
    pub fn direction_of(entries: &[IBig]) -> Self {
        let bits = entries.iter().map(IBig::bit_len).max().unwrap_or(0);
        let scaled: Vec<IBig> = entries
            .iter()
            .map(|entry| entry >> bits.saturating_sub(200))
            .collect();
        Self::from_integers(&scaled).unit()
    }

    pub fn entries(self) -> [f64; 3] {
        [self.x, self.y, self.z]
    }

    pub fn cross(self, o: Self) -> Self {
        Self::new(
            self.y * o.z - self.z * o.y,
            self.z * o.x - self.x * o.z,
            self.x * o.y - self.y * o.x,
        )
    }

    /// Zero stays zero.
    pub fn unit(self) -> Self {
        self * (1.0 / self.length().max(f64::MIN_POSITIVE))
    }
}

impl From<[f64; 3]> for Vec3 {
    fn from([x, y, z]: [f64; 3]) -> Self {
        Self { x, y, z }
    }
}

/// The nearest float, kept far enough from infinity to be squared.
pub(crate) fn approximate(value: &IBig) -> f64 {
    value.to_f64().value().clamp(-1e150, 1e150)
}
