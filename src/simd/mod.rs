//! The hot kernels: hand-written for WebAssembly's 128-bit SIMD, each beside a scalar twin.
//!
//! The `f32` kernels take slices whose lengths are equal multiples of [`LANES`]. A matrix's inputs are such a multiple too.

mod matrix;
#[cfg_attr(target_feature = "simd128", allow(dead_code))]
mod scalar;
#[cfg(test)]
mod tests;
#[cfg(target_feature = "simd128")]
mod wasm;
#[cfg(target_arch = "x86_64")]
mod x86;

/// The same as [`accumulate`]. In wasm it skips zeros, which pays when most inputs are.
#[cfg(not(target_feature = "simd128"))]
pub use self::accumulate as accumulate_sparse;
pub use matrix::{Matrix, TILE};
#[cfg(not(target_feature = "simd128"))]
pub use scalar::*;
#[cfg(target_feature = "simd128")]
pub use wasm::*;
#[cfg(target_arch = "x86_64")]
pub use x86::accumulate;

pub const LANES: usize = 8;
/// No matrix is wider, in or out. This keeps the sums within 32 bits.
pub const WIDEST: usize = 1024;

/// Rounds `values` so that the largest becomes `largest`, and returns what one step is worth.
pub fn quantise(values: &[f32], largest: f32, steps: &mut [i16]) -> f32 {
    let peak = peak(values);
    round(values, largest / peak, steps);
    peak / largest
}

/// Unlike `f32::min`, this is one instruction everywhere: it takes no care over NaN.
#[inline(always)]
pub fn smaller(a: f32, b: f32) -> f32 {
    if b < a {
        b
    } else {
        a
    }
}

#[inline(always)]
pub fn larger(a: f32, b: f32) -> f32 {
    if b > a {
        b
    } else {
        a
    }
}

/// The best paths that end in each state of a chain. Both slices start with two places for
/// entering the chain, before its first state.
pub struct Tokens<'a> {
    pub costs: &'a mut [f32],
    /// The low bits of the frame at which each path began.
    pub starts: &'a mut [u32],
}

/// What a step through a chain costs, beside the distance of each state that it reaches or skips.
#[derive(Clone, Copy, Debug, PartialEq, serde::Serialize, serde::Deserialize)]
pub struct StepCosts {
    /// Staying in a state costs only the distance above this, so slow speech is not punished.
    pub free_distance: f32,
    pub stay: f32,
    /// A state that is skipped costs only its distance above this.
    pub free_skip: f32,
    pub skip: f32,
}
