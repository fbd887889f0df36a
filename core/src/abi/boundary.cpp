#include "abi/boundary.hpp"

#include <array>
#include <memory>

#include "cells/calls/evaluate.hpp"
#include "cells/values/refusal.hpp"
#include "functions/catalogue.hpp"

struct qc_result {
  queuecell::Answer answer;  ///< Without cells if the result is `single`, which saves allocations.
  std::vector<const char*> texts;
  double single = 0;
  const char* no_text = nullptr;
};

namespace queuecell::abi {
namespace {

// A fixed buffer, so that reporting a lack of memory needs none.
thread_local std::array<char, 1024> message;

thread_local std::optional<qc_place> message_place;

qc_status report(qc_status status, std::string_view text, std::optional<qc_place> place = {}) {
  message_place = place;
  message.at(text.copy(message.data(), message.size() - 1)) = '\0';
  return status;
}

/// Runs `use` on the call, and turns whatever goes wrong into a status and a message.
template <class Use>
qc_status guarded(const Arguments& arguments, const void* result, Use use) noexcept {
  try {
    if (arguments.function == nullptr || result == nullptr ||
        (arguments.rest == nullptr && arguments.rest_count > 0)) {
      return report(QC_ERROR_VALUE,
                    "A pointer is NULL; give a name, the values and a place for the result.");
    }
    std::span<const qc_value> values(arguments.rest, arguments.rest_count);
    std::vector<qc_value> joined;
    if (values.empty()) {
      values = arguments.fixed;
    } else if (arguments.fixed.size() > 0) {
      joined = arguments.fixed;
      joined.insert(joined.end(), values.begin(), values.end());
      values = joined;
    }
    ProgressListener listener;
    if (arguments.progress != nullptr) {
      listener = [&](double done) { return arguments.progress(arguments.user, done) == 0; };
    }
    Call call(find_function(arguments.function), values, listener);
    use(call);
    const Message warning = call.take_warning();
    return report(QC_OK, warning.text.empty() ? "" : "OK, but " + warning.text,
                  call.locate(warning.cell));
  } catch (const Refusal& refusal) {
    return report(refusal.status, refusal.what(), refusal.place);
  } catch (const Cancelled&) {
    return report(QC_CANCELLED, "The call was cancelled.");
  } catch (const std::bad_alloc&) {
    return report(QC_ERROR_NUM, "There is not enough memory for the call; use a smaller model.");
  } catch (...) {
    return report(QC_ERROR_NUM,
                  "The call is beyond what can be computed; use less extreme numbers.");
  }
}

}  // namespace

qc_status call(const Arguments& arguments, double* result) noexcept {
  if (result != nullptr) *result = undefined;
  return guarded(arguments, result, [&](Call& call) {
    const bool single = std::holds_alternative<Function::Single>(call.function().code);
    *result = single ? evaluate_single(call) : evaluate(call).numbers.front();
  });
}

qc_status call(const Arguments& arguments, qc_result** result) noexcept {
  std::unique_ptr<qc_result> made;
  const qc_status status = guarded(arguments, result, [&](Call& call) {
    made = std::make_unique<qc_result>();
    if (std::holds_alternative<Function::Single>(call.function().code)) {
      made->single = evaluate_single(call);
      return;
    }
    made->answer = evaluate(call);
    for (const auto& text : made->answer.texts) {
      made->texts.push_back(text ? text->c_str() : nullptr);
    }
    made->texts.resize(made->answer.numbers.size());
  });
  if (result != nullptr) *result = status == QC_OK ? made.release() : nullptr;
  return status;
}

}  // namespace queuecell::abi

const char* qc_message() { return queuecell::abi::message.data(); }

int qc_message_place(qc_place* place) {
  if (place == nullptr || !queuecell::abi::message_place) return 0;
  *place = *queuecell::abi::message_place;
  return 1;
}

qc_value qc_result_value(const qc_result* result) {
  if (result == nullptr) return {};
  const queuecell::Answer& answer = result->answer;
  if (answer.numbers.empty()) {
    return {1, 1, &result->single, &result->no_text, result->single, nullptr};
  }
  return {answer.rows,          answer.columns,         answer.numbers.data(),
          result->texts.data(), answer.numbers.front(), result->texts.front()};
}

void qc_result_free(qc_result* result) { delete result; }

qc_status qc_call(const char* name, const qc_value* values, size_t count, qc_result** result) {
  return queuecell::abi::call({name, {}, values, count}, result);
}

qc_status qc_call_with_progress(const char* name, const qc_value* values, size_t count,
                                qc_progress progress, void* user, qc_result** result) {
  return queuecell::abi::call({name, {}, values, count, progress, user}, result);
}
