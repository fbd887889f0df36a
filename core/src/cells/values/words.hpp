#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "cells/values/grid.hpp"

/// Names, and the pieces of messages.
namespace queuecell {

/// Without outer spaces of any kind, no-break and zero-width ones included.
std::string_view trimmed(std::string_view text);
/// The length in bytes of the space that `text` starts with, or 0.
std::size_t leading_space(std::string_view text);
/// Lower case, without outer spaces or a final colon, and with underscores for inner spaces.
std::string as_name(std::string_view text);
/// Without empty parts.
std::vector<std::string_view> split(std::string_view text, std::string_view separators);

/// The user's text in quotes: shortened, on one line, and valid UTF-8 whatever it was.
std::string quoted(std::string_view text);
std::string shown(double number);
std::string shown(Cell cell);
/// "a, b or c".
std::string listed(std::span<const std::string_view> names, std::string_view last_joint = " or ");
/// The name that `text` most likely misspells, or "" if none is near.
std::string_view nearest(std::string_view text, std::span<const std::string_view> names);

}  // namespace queuecell
