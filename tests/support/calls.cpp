#include "support/calls.hpp"

#include <cmath>
#include <numeric>
#include <sstream>
#include <stdexcept>

#include "cells/calls/evaluate.hpp"
#include "functions/catalogue.hpp"

namespace support {
namespace {

/// The C API's view of some values, which must outlive it.
struct Views {
  explicit Views(const Values& given) : texts(given.size()) {
    for (const Value& value : given) {
      std::vector<const char*>& pointers = texts[values.size()];
      for (const auto& text : value.texts) pointers.push_back(text ? text->c_str() : nullptr);
      values.push_back(
          {value.rows, value.columns, value.numbers.data(), pointers.data(), 0, nullptr});
    }
  }

  std::vector<std::vector<const char*>> texts;
  std::vector<qc_value> values;
};

Result successful_call(const std::string& name, const Values& values) {
  Result result = call(name, values);
  if (result.status != QC_OK) throw std::runtime_error(name + ": " + result.message);
  return result;
}

}  // namespace

Value table(std::size_t columns, const Values& cells) {
  Value joined(Numbers{});
  for (const Value& cell : cells) {
    joined.numbers.push_back(cell.numbers.front());
    joined.texts.push_back(cell.texts.front());
  }
  joined.columns = columns;
  joined.rows = cells.size() / columns;
  return joined;
}

Value column(const Values& cells) { return table(1, cells); }

Values operator+(Values first, const Values& second) {
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

std::string described(const Values& values) {
  std::ostringstream text;
  for (const Value& value : values) {
    for (std::size_t index = 0; index < value.numbers.size(); ++index) {
      value.texts[index] ? text << value.texts[index]->substr(0, 20) : text << value.numbers[index];
      text << (index + 1 < value.numbers.size() ? "|" : "");
    }
    text << "; ";
  }
  return text.str();
}

Result call(const std::string& name, const Values& values, qc_progress progress, void* user) {
  const Views views(values);
  qc_result* made = nullptr;
  const qc_status status = qc_call_with_progress(name.c_str(), views.values.data(),
                                                 views.values.size(), progress, user, &made);
  const qc_value cells = qc_result_value(made);
  Result result{status, qc_message(), {}, {}, cells.rows, cells.columns};
  for (std::size_t index = 0; index < cells.rows * cells.columns; ++index) {
    result.numbers.push_back(cells.numbers[index]);
    result.cells.texts.emplace_back();
    if (cells.texts[index] == nullptr) continue;
    result.cells.texts.back() = result.texts.emplace_back(cells.texts[index]);
  }
  result.cells.numbers = result.numbers;
  result.cells.rows = cells.rows;
  result.cells.columns = cells.columns;
  qc_result_free(made);
  return result;
}

double number(const std::string& name, const Values& values) {
  return successful_call(name, values).numbers.front();
}

Numbers each(const std::string& name, const Values& values) {
  return successful_call(name, values + Values{"at", "each"}).numbers;
}

std::string check(const std::string& name, const Values& values) {
  return successful_call("QUEUE_CHECK", Values{name} + values).texts.front();
}

double operations(const std::string& name, const Values& values) {
  const Views views(values);
  queuecell::Call call(queuecell::find_function(name), views.values);
  queuecell::evaluate(call);
  return call.budget().spent();
}

Numbers with_weights(double factor, const std::string& name, const Values& values) {
  // The limit is scaled alike, which also misses the cache.
  const Values all = values + Values{"effort", factor};
  const Views views(all);
  queuecell::Call call(queuecell::find_function(name), views.values);
  call.budget().scale_weights(factor);
  return queuecell::evaluate(call).numbers;
}

Numbers made_up_day() {
  const auto hump = [](double x, double centre, double width) {
    return std::exp(-std::pow((x - centre) / width, 2));
  };
  Numbers calls;
  for (int k = 0; k < 56; ++k) calls.push_back(250 + 700 * hump(k, 13, 9) + 720 * hump(k, 31, 13));
  const double scale = 41'000 / std::accumulate(calls.begin(), calls.end(), 0.0);
  for (double& volume : calls) volume = std::round(volume * scale);
  return calls;
}

}  // namespace support
