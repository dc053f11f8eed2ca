//! Drawings, generic over the plotters back end.
