#pragma once

#include <com/sun/star/uno/Any.hxx>
#include <com/sun/star/uno/Sequence.hxx>
#include <forward_list>
#include <rtl/ustring.hxx>
#include <vector>

#include "queuecell.h"

namespace queuecell::addin {

using css::uno::Any;
using rtl::OUString;
using Rest = css::uno::Sequence<Any>;
using Range = css::uno::Sequence<Rest>;

/// One call from Calc, passed on through the C ABI.
class Call {
 public:
  template <class... Arguments>
  explicit Call(const char* name, const Arguments&... arguments) {
    try {
      values_.reserve(sizeof...(arguments));
      (add(arguments), ...);
      status_ = qc_call(name, values_.data(), values_.size(), &result_);
    } catch (const std::exception&) {
      status_ = QC_ERROR_NUM;  // Out of memory.
    }
  }
  Call(const Call&) = delete;
  Call& operator=(const Call&) = delete;
  ~Call() { qc_result_free(result_); }

  [[nodiscard]] double number() const;
  [[nodiscard]] OUString text() const;
  /// A number if the result is one cell.
  [[nodiscard]] Any range() const;

 private:
  struct Cells {
    std::vector<double> numbers;
    std::vector<const char*> texts;
  };

  void add(double number) { values_.push_back(qc_number(number)); }
  void add(const OUString& text) { values_.push_back(qc_text(keep(text))); }
  void add(const Any& value);
  void add(const Range& range);
  void add(const Rest& rest);
  const char* keep(const OUString& text);
  /// Null for a number.
  const char* text_of(const Any& cell);

  std::vector<qc_value> values_;
  std::forward_list<rtl::OString> texts_;
  std::forward_list<Cells> ranges_;
  qc_status status_ = QC_OK;
  qc_result* result_ = nullptr;
};

OUString from_utf8(const char* text);

}  // namespace queuecell::addin
