//! Where frames go and input comes from.
