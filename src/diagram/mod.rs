//! The state graph as a picture.
