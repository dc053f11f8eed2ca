//! Increments, cones and normals: numbers, no drawing.
