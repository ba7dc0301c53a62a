pub type Grouped = [u8; 3];
