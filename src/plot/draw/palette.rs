//! The colours. They stay apart under the common kinds of colour blindness.

pub type Colour = &'static str;

pub const INK: Colour = "#1f2933";
pub const FAINT: Colour = "#616e7c";
pub const GREY: Colour = "#9aa5b1";
pub const RULE: Colour = "#e4e7eb";
pub const MIST: Colour = "#f1f4f7";
pub const BLUE: Colour = "#1f5fa8";
pub const ORANGE: Colour = "#e07b00";
pub const PURPLE: Colour = "#7d3c98";
pub const RED: Colour = "#c81e3a";
pub const PINK: Colour = "#f08ba0";

/// From little load to much. Each is darker than the last, so the order survives printing in grey.
pub const RAMP: [Colour; 6] = ["#fffbd6", "#eef6c2", "#d3ecc3", "#b3dfcb", "#9bcfdb", "#91badf"];
