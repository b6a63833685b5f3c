//! Drawing tools that know nothing of schedules. Places are in pixels, with y running down.

pub mod canvas;
pub mod contour;
pub mod figure;
pub mod labels;
pub mod legend;
pub mod marks;
pub mod palette;
pub mod raster;
pub mod scale;
pub mod scene;
pub mod shading;
pub mod shapes;
pub mod text;
