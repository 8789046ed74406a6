//! A position or a direction in the plane.

use std::ops::{Add, AddAssign, Div, Mul, Neg, Sub};

#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub struct Point {
    pub x: f64,
    pub y: f64,
}

impl Point {
    pub const ZERO: Self = Self::new(0.0, 0.0);

    #[inline]
    pub const fn new(x: f64, y: f64) -> Self {
        Self { x, y }
    }

    /// The unit vector at an angle.
    #[inline]
    pub fn at_angle(angle: f64) -> Self {
        let (sin, cos) = angle.sin_cos();
        Self::new(cos, sin)
    }

    /// The unit vector on a compass bearing: degrees clockwise from north.
    #[inline]
    pub fn on_bearing(degrees: f64) -> Self {
        Self::at_angle((90.0 - degrees).to_radians())
    }

    #[inline]
    pub fn angle(self) -> f64 {
        self.y.atan2(self.x)
    }

    /// Degrees clockwise from north, from 0 up to 360.
    #[inline]
    pub fn bearing(self) -> f64 {
        (90.0 - self.angle().to_degrees()).rem_euclid(360.0)
    }

    #[inline]
    pub fn dot(self, other: Self) -> f64 {
        self.x * other.x + self.y * other.y
    }

    /// Positive when `other` points to the left of this vector.
    #[inline]
    pub fn cross(self, other: Self) -> f64 {
        self.x * other.y - self.y * other.x
    }

    #[inline]
    pub fn length(self) -> f64 {
        self.dot(self).sqrt()
    }

    #[inline]
    pub fn distance(self, other: Self) -> f64 {
        (other - self).length()
    }

    #[inline]
    pub fn distance_squared(self, other: Self) -> f64 {
        (other - self).dot(other - self)
    }

    /// This direction at length 1; zero stays zero.
    #[inline]
    pub fn unit(self) -> Self {
        let length = self.length();
        if length > 0.0 { self * (1.0 / length) } else { self }
    }

    /// The unit vector from here to `other`.
    #[inline]
    pub fn towards(self, other: Self) -> Self {
        (other - self).unit()
    }

    /// A quarter turn anticlockwise.
    #[inline]
    pub fn left(self) -> Self {
        Self::new(-self.y, self.x)
    }

    #[inline]
    pub fn turned(self, angle: f64) -> Self {
        self.times(Self::at_angle(angle))
    }

    /// The product as complex numbers: lengths multiply and angles add.
    #[inline]
    pub fn times(self, other: Self) -> Self {
        Self::new(self.x * other.x - self.y * other.y, self.x * other.y + self.y * other.x)
    }

    /// The signed turn from this direction to `other`, from -π to π.
    #[inline]
    pub fn turn_to(self, other: Self) -> f64 {
        self.cross(other).atan2(self.dot(other))
    }

    #[inline]
    pub fn lerp(self, other: Self, share: f64) -> Self {
        self + (other - self) * share
    }

    /// Of the four arms of a cross along this vector, the one nearest to `heading`.
    #[inline]
    pub fn arm_nearest(self, heading: Self) -> Self {
        let (along, across) = (self.dot(heading), self.cross(heading));
        if along.abs() >= across.abs() { self * along.signum() } else { self.left() * across.signum() }
    }

    /// The unit vector at four times this angle. All four arms of a cross give the same one, so
    /// street directions can be averaged in this form.
    #[inline]
    pub fn to_cross(self) -> Self {
        let unit = self.unit();
        let doubled = unit.times(unit);
        doubled.times(doubled)
    }

    /// An arm of the cross that [`Self::to_cross`] encoded; east for zero.
    #[inline]
    pub fn cross_arm(self) -> Self {
        let halve = |v: Self| match Self::new(v.x + v.length(), v.y).unit() {
            Self::ZERO if v.x < 0.0 => Self::new(0.0, 1.0),
            Self::ZERO => Self::new(1.0, 0.0),
            half => half,
        };
        halve(halve(self))
    }

    #[inline]
    pub fn is_finite(self) -> bool {
        self.x.is_finite() && self.y.is_finite()
    }

    #[inline]
    pub fn to_array(self) -> [f64; 2] {
        [self.x, self.y]
    }
}

impl Add for Point {
    type Output = Self;
    #[inline]
    fn add(self, other: Self) -> Self {
        Self::new(self.x + other.x, self.y + other.y)
    }
}

impl AddAssign for Point {
    #[inline]
    fn add_assign(&mut self, other: Self) {
        *self = *self + other;
    }
}

impl Sub for Point {
    type Output = Self;
    #[inline]
    fn sub(self, other: Self) -> Self {
        Self::new(self.x - other.x, self.y - other.y)
    }
}

impl Mul<f64> for Point {
    type Output = Self;
    #[inline]
    fn mul(self, factor: f64) -> Self {
        Self::new(self.x * factor, self.y * factor)
    }
}

impl Div<f64> for Point {
    type Output = Self;
    #[inline]
    fn div(self, divisor: f64) -> Self {
        Self::new(self.x / divisor, self.y / divisor)
    }
}

impl Neg for Point {
    type Output = Self;
    #[inline]
    fn neg(self) -> Self {
        Self::new(-self.x, -self.y)
    }
}
