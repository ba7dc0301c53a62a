//! Only here so that cargo downloads the dependencies.
