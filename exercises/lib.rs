//! The worked exercises are the examples of this package.
