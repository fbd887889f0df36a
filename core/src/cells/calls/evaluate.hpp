#pragma once

#include "cells/calls/call.hpp"

namespace queuecell {

/// Both throw nothing but a Refusal, unless memory runs out or the call is cancelled.
Answer evaluate(Call& call);
/// For a function that gives a single number. It allocates nothing.
double evaluate_single(Call& call);

/// The cells that `at`, `day`, `station` and `statistic` choose.
Answer choose(Call& call, const Figures& figures);
/// From 0, for an option that counts from 1 to `count`.
std::size_t chosen_index(Call& call, const Input& option, std::size_t count);

}  // namespace queuecell
