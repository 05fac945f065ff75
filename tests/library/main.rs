//! The library through its public paths. The tests are one program, which is linked once.

mod bases;
mod ceilings;
mod fronts;
mod given;
mod import;
mod import_blocks;
mod import_random;
mod import_shapes;
mod import_workbooks;
mod layers;
mod minimax;
mod rules;
mod solve;
mod support;
mod theory;
mod trees;
