//! What the npm package calls: the only place that knows about JavaScript.

mod adaptation;
mod contents;
mod library;
mod limits;
mod listener;
mod look_alikes;
mod mining;
mod sentence;
mod sound;
mod store;
mod values;
mod word_models;
