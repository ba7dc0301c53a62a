pub use renamed_leaf::{answer, Leaf};
