#include "calls.hpp"

#include <bit>
#include <cmath>
#include <cstdint>

namespace queuecell::addin {
namespace {

/// Calc shows a NaN as the error whose code is in its low bits. Exceptions cannot choose one.
double cell_error(qc_status status) {
  constexpr std::uint64_t quiet_nan = 0x7FF8'0000'0000'0000;
  constexpr std::uint64_t num_error = 503;
  constexpr std::uint64_t value_error = 519;
  return std::bit_cast<double>(quiet_nan | (status == QC_ERROR_VALUE ? value_error : num_error));
}

double number_of(const Any& cell) {
  double number = 0;
  cell >>= number;
  return number;
}

}  // namespace

OUString from_utf8(const char* text) { return rtl::OStringToOUString(text, RTL_TEXTENCODING_UTF8); }

const char* Call::keep(const OUString& text) {
  if (text.isEmpty()) return "";
  // A null would cut the text short without a sign of it.
  texts_.push_front(rtl::OUStringToOString(text.replace(0, '?'), RTL_TEXTENCODING_UTF8));
  return texts_.front().getStr();
}

const char* Call::text_of(const Any& cell) {
  if (cell.getValueTypeClass() == css::uno::TypeClass_STRING) {
    return keep(*static_cast<const OUString*>(cell.getValue()));
  }
  return cell.hasValue() ? nullptr : "";
}

void Call::add(const Any& value) {
  if (value.getValueTypeClass() == css::uno::TypeClass_SEQUENCE) return add(value.get<Range>());
  const char* const text = text_of(value);
  values_.push_back(text != nullptr ? qc_text(text) : qc_number(number_of(value)));
}

void Call::add(const Range& range) {
  const std::size_t rows = range.getLength();
  const std::size_t columns = rows > 0 ? range[0].getLength() : 0;
  Cells& cells = ranges_.emplace_front();
  cells.numbers.reserve(rows * columns);
  cells.texts.reserve(rows * columns);
  for (const Rest& row : range) {
    for (const Any& cell : row) {
      cells.texts.push_back(text_of(cell));
      cells.numbers.push_back(number_of(cell));
    }
  }
  // Only a macro can pass rows of unequal length; the core refuses a range without cells.
  const bool rectangular = cells.numbers.size() == rows * columns;
  values_.push_back(
      {rectangular ? rows : 0, columns, cells.numbers.data(), cells.texts.data(), 0, nullptr});
}

void Call::add(const Rest& rest) {
  for (const Any& value : rest) add(value);
}

double Call::number() const {
  return status_ == QC_OK ? qc_result_value(result_).number : cell_error(status_);
}

OUString Call::text() const {
  return from_utf8(status_ == QC_OK ? qc_result_value(result_).text : qc_message());
}

Any Call::range() const {
  const qc_value value = qc_result_value(result_);
  if (value.rows * value.columns <= 1) return Any(number());
  Range range(static_cast<sal_Int32>(value.rows));
  std::size_t index = 0;
  for (sal_Int32 row = 0; row < range.getLength(); ++row) {
    Rest& cells = range.getArray()[row];
    cells.realloc(static_cast<sal_Int32>(value.columns));
    for (sal_Int32 column = 0; column < cells.getLength(); ++column, ++index) {
      const double number = value.numbers[index];
      cells.getArray()[column] = value.texts[index] != nullptr
                                     ? Any(from_utf8(value.texts[index]))
                                     : Any(std::isnan(number) ? cell_error(QC_ERROR_NUM) : number);
    }
  }
  return Any(range);
}

}  // namespace queuecell::addin
