//! The files of other grammar compressors. `formats/peers.md` describes them.

pub(crate) mod lz77;
pub(crate) mod mr_repair;
mod numbered;
pub(crate) mod repair;
pub(crate) mod sequitur;
pub(crate) mod slg;
pub(crate) mod solca;
