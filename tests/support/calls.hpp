#pragma once

#include <initializer_list>
#include <optional>
#include <string>
#include <vector>

#include "queuecell.h"

/// Calls through the C ABI that read much like formulas.
namespace support {

using Numbers = std::vector<double>;

/// An argument that owns its cells. A list of cells is a column.
struct Value {
  Value(double number) : numbers{number}, texts(1) {}
  Value(int number) : Value(static_cast<double>(number)) {}
  Value(const char* text) : Value(std::string(text)) {}
  Value(const std::string& text) : numbers(1), texts{text} {}
  Value(const Numbers& column) : numbers(column), texts(column.size()), rows(column.size()) {}

  Numbers numbers;
  std::vector<std::optional<std::string>> texts;
  std::size_t rows = 1;
  std::size_t columns = 1;
};

using Values = std::vector<Value>;

/// Cells given row by row.
Value table(std::size_t columns, const Values& cells);
Value column(const Values& cells);
Values operator+(Values first, const Values& second);

/// For the report of a failure.
std::string described(const Values& values);

struct Result {
  qc_status status;
  std::string message;
  Numbers numbers;
  std::vector<std::string> texts;
  std::size_t rows;
  std::size_t columns;
  Value cells = Numbers{};  ///< Numbers and texts in their places, to pass to another call.
};

Result call(const std::string& name, const Values& values, qc_progress progress = nullptr,
            void* user = nullptr);
/// These throw the message if the call fails.
double number(const std::string& name, const Values& values);
Numbers each(const std::string& name, const Values& values);
/// What QUEUE_CHECK says.
std::string check(const std::string& name, const Values& values);

/// What a call spends of its budget, unless the cache answers it.
double operations(const std::string& name, const Values& values);

/// The numbers that a call gives if every weight of its budget is so many times as large.
Numbers with_weights(double factor, const std::string& name, const Values& values);

/// A made-up day like a bank's: 56 quarter-hours, 41,000 calls and about 300 servers at the peak,
/// for a service time of 240 seconds.
Numbers made_up_day();

}  // namespace support
