//! The period loop under other policies, customers and topologies than the public ones, against exact figures.

mod networks;
mod policies;
mod support;
