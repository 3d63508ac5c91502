//! What release 0.1.0 promised: its public items with their signatures, and what its seeds give.

mod api;
mod seeds;
